# Run as a script: writes the .lag files under FOLDER into the C++ file OUTPUT.
file(GLOB_RECURSE files RELATIVE ${FOLDER} ${FOLDER}/*.lag)
set(entries "")
foreach(file IN LISTS files)
  file(READ ${FOLDER}/${file} bytes HEX)
  string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
  string(REGEX REPLACE "\\.lag$" "" name "${file}")
  string(APPEND entries "      {\"${name}\", \"${bytes}\"sv},\n")
endforeach()
file(WRITE ${OUTPUT} "#include \"lang/grammar/built_in.hpp\"

std::span<const proplet::grammar::BuiltInFile> proplet::grammar::built_in_files() {
  using namespace std::string_view_literals;
  static constexpr BuiltInFile files[] = {
${entries}  };
  return files;
}
")
