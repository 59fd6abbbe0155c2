# For find_package(proplet). It gives proplet::proplet, which is all, and proplet::storage, the Word Bank alone.
include(${CMAKE_CURRENT_LIST_DIR}/dependencies.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/proplet-targets.cmake)
