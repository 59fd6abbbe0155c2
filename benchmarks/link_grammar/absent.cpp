#include "benchmarks/parsers.hpp"

std::unique_ptr<proplet::bench::Parser> proplet::bench::start_link_grammar() { return nullptr; }
