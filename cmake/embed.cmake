# Compiles the files under `folder` into `target`. `header` declares `function`, which gives a span of
# structs of a name and a text. A grammar's name has no extension.
function(proplet_embed target folder pattern header function)
  set(folder ${CMAKE_CURRENT_SOURCE_DIR}/${folder})
  file(GLOB_RECURSE files CONFIGURE_DEPENDS ${folder}/${pattern})
  # This file changes only with the list, so that a file which is renamed or removed is noticed too.
  set(list ${CMAKE_CURRENT_BINARY_DIR}/embedded.txt)
  file(CONFIGURE OUTPUT ${list} CONTENT "${files}")
  set(script ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/embed_files.cmake)
  set(source ${CMAKE_CURRENT_BINARY_DIR}/embedded.cpp)
  add_custom_command(OUTPUT ${source}
    COMMAND ${CMAKE_COMMAND} -DFOLDER=${folder} -DLIST=${list} -DHEADER=${header} -DFUNCTION=${function}
      -DOUTPUT=${source} -P ${script}
    DEPENDS ${files} ${script} ${list} COMMENT "Embedding ${folder}" VERBATIM)
  target_sources(${target} PRIVATE ${source})
endfunction()
