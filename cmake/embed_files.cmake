# Run as a script by proplet_embed: writes the files in LIST into the C++ file OUTPUT.
file(READ ${LIST} files)
string(STRIP "${files}" files)
set(entries "")
foreach(file IN LISTS files)
  file(READ ${file} bytes HEX)
  string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
  file(RELATIVE_PATH name ${FOLDER} ${file})
  string(REGEX REPLACE "\\.lag$" "" name "${name}")
  string(APPEND entries "      {\"${name}\", \"${bytes}\"sv},\n")
endforeach()
file(WRITE ${OUTPUT} "#include \"${HEADER}\"

using Files = decltype(${FUNCTION}());

Files ${FUNCTION}() {
  using namespace std::string_view_literals;
  static constexpr Files::value_type files[] = {
${entries}  };
  return files;
}
")
