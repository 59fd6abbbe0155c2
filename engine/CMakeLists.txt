find_library(RE2_LIBRARY re2 REQUIRED)

proplet_layer(proplet_engine)
target_link_libraries(proplet_engine PUBLIC proplet_storage PRIVATE ${RE2_LIBRARY})
