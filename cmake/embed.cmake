# Compiles the files under `folder` into `target`. `header` declares `function`, which gives a span of
# structs of a name and a text. A grammar's name has no extension.
function(proplet_embed target folder pattern header function)
  get_filename_component(name ${folder} NAME)
  set(output ${CMAKE_CURRENT_BINARY_DIR}/embedded_${name})
  set(folder ${CMAKE_CURRENT_SOURCE_DIR}/${folder})
  file(GLOB_RECURSE files CONFIGURE_DEPENDS ${folder}/${pattern})
  # This file changes only with the list, so that a file which is renamed or removed is noticed too.
  set(list ${output}.txt)
  file(CONFIGURE OUTPUT ${list} CONTENT "${files}")
  set(script ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/embed_files.cmake)
  set(source ${output}.cpp)
  add_custom_command(OUTPUT ${source}
    COMMAND ${CMAKE_COMMAND} -DFOLDER=${folder} -DLIST=${list} -DHEADER=${header} -DFUNCTION=${function}
      -DOUTPUT=${source} -P ${script}
    DEPENDS ${files} ${script} ${list} COMMENT "Embedding ${folder}" VERBATIM)
  target_sources(${target} PRIVATE ${source})
endfunction()

# Links a large file into `target`, between the symbols proplet_NAME_begin and proplet_NAME_end. It is used in
# place, and so costs nothing until it is read. With an empty `file`, nothing stands between them.
function(proplet_embed_bytes target name file)
  set(source ${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp)
  set(script ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/embed_bytes.cmake)
  # This changes with the choice of the file, which Make would not notice.
  set(choice ${CMAKE_CURRENT_BINARY_DIR}/${name}.choice)
  file(CONFIGURE OUTPUT ${choice} CONTENT "${file}")
  add_custom_command(OUTPUT ${source}
    COMMAND ${CMAKE_COMMAND} -DBYTES=${file} -DSYMBOL=proplet_${name} -DOUTPUT=${source} -P ${script}
    DEPENDS ${file} ${script} ${choice} VERBATIM)
  target_sources(${target} PRIVATE ${source})
endfunction()
