# Compiles WordNet into one searchable text, and links that into `target`.
function(proplet_embed_wordnet target)
  find_path(PROPLET_WORDNET cntlist.rev PATHS /usr/share/wordnet /usr/local/share/wordnet ENV WNSEARCHDIR
    DOC "The folder of WordNet 3's database files (Debian: wordnet-base)" REQUIRED)
  add_executable(proplet_compile_wordnet lexicon/words/compile_wordnet_main.cpp)
  target_compile_features(proplet_compile_wordnet PRIVATE cxx_std_20)
  target_include_directories(proplet_compile_wordnet PRIVATE ${PROJECT_SOURCE_DIR})
  proplet_warnings(proplet_compile_wordnet)

  set(text ${CMAKE_CURRENT_BINARY_DIR}/wordnet.txt)
  add_custom_command(OUTPUT ${text} COMMAND proplet_compile_wordnet ${PROPLET_WORDNET} ${text}
    DEPENDS proplet_compile_wordnet ${PROPLET_WORDNET}/cntlist.rev COMMENT "Compiling WordNet" VERBATIM)
  proplet_embed_bytes(${target} wordnet ${text})
endfunction()
