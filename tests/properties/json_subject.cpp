#include "subject.hpp"

#include "json/grammar.hpp"

constinit const testing::subject testing::json_subject = properties<json::text>::named("JSON");
