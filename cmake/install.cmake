# `cmake --install`, and the Debian package that CPack makes of it.
include(CMakePackageConfigHelpers)

set_target_properties(proplet_storage PROPERTIES EXPORT_NAME storage)
set_target_properties(proplet_engine PROPERTIES EXPORT_NAME internal_engine)
set_target_properties(proplet_query PROPERTIES EXPORT_NAME internal_query)
set_target_properties(proplet_lang PROPERTIES EXPORT_NAME proplet)
install(TARGETS proplet_storage proplet_engine proplet_query proplet_lang EXPORT proplet-targets
  INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY storage/include/ query/include/ lang/include/ TYPE INCLUDE)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/proplet)
write_basic_package_version_file(proplet-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(EXPORT proplet-targets NAMESPACE proplet:: DESTINATION ${package_folder})
install(FILES cmake/proplet-config.cmake cmake/dependencies.cmake ${PROJECT_BINARY_DIR}/proplet-config-version.cmake
  DESTINATION ${package_folder})

install(FILES README.md LICENSE LICENSE.wordnet LICENSE.model TYPE DOC)
install(DIRECTORY docs examples TYPE DOC)
# The built-in grammars are compiled in. These copies are for reading, and to start one's own from.
install(DIRECTORY lang/grammars DESTINATION ${CMAKE_INSTALL_DATADIR}/proplet)

if(PROPLET_BUILD_TOOLS)
  set(made ${PROJECT_BINARY_DIR}/tools)
  install(TARGETS proplet_command)
  install(FILES ${made}/proplet.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${made}/proplet.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME proplet)
  install(FILES ${made}/proplet.fish DESTINATION ${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d)
  # Debian's zsh looks in the first folder under /usr, and in the second under /usr/local.
  install(FILES ${made}/_proplet DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions)
  install(FILES ${made}/_proplet DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/site-functions)
endif()

if(PROJECT_IS_TOP_LEVEL)
  file(READ LICENSE own_licence)
  file(READ LICENSE.wordnet wordnet_licence)
  file(WRITE ${PROJECT_BINARY_DIR}/copyright "${own_licence}\nPropletDB contains WordNet 3.0:\n\n${wordnet_licence}")
  if(PROPLET_BUILT_IN_MODEL)
    file(READ LICENSE.model model_licence)
    file(APPEND ${PROJECT_BINARY_DIR}/copyright "\n${model_licence}")
  endif()
  install(FILES ${PROJECT_BINARY_DIR}/copyright TYPE DOC)

  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The PropletDB project")
  set(CPACK_PACKAGE_DESCRIPTION "It stores treebanks and English text as linked proplets, searches them with a small\npattern language, and answers questions. This package has the command, and the C++\nlibraries with their CMake package.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION database)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  # The libraries are static, so a program that links them needs these.
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "libabsl-dev, libfmt-dev, libmd4c-dev, libmd4c-html0-dev, libre2-dev, \
librocksdb-dev, libuchardet-dev, libutf8proc-dev, libzstd-dev, pkg-config, zlib1g-dev")
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake, g++, graphviz")
  include(CPack)
endif()
