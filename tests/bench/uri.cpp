// The URI example beside uriparser, and Boost.URL if it is there.
#include "uri/grammar.hpp"

#include <uriparser/Uri.h>

#if __has_include(<boost/url/src.hpp>)
#include <boost/url/parse.hpp>
#include <boost/url/src.hpp>
#endif

#include <chrono>
#include <cstdio>
#include <string>
#include <vector>

namespace {

std::vector<std::string> references() {
    const std::string starts[] = {"http://example.com",
                                  "https://www.example.org:8443",
                                  "ftp://user:secret@files.example.net",
                                  "http://192.0.2.17:80",
                                  "https://[2001:db8::7]",
                                  "https://cdn.example.com",
                                  "",
                                  "urn:example:"};
    const std::string paths[] = {"/", "/index.html", "/a/b/c/d.png", "/wiki/Uniform_Resource_Identifier",
                                 "/v2/users/1729/my%20files"};
    const std::string ends[] = {"", "?q=parser&lang=en", "#section-3.2", "?id=42&sort=name&page=7#top"};
    std::vector<std::string> all;
    for (const std::string& end : ends)
        for (const std::string& path : paths)
            for (const std::string& start : starts) (all.emplace_back(start) += path) += end;
    return all;
}

/// Each gives the size of the query, so that they can be compared.
struct contestant {
    const char* name;
    std::size_t (*parse)(const std::string&);
    double best = 1e9;
};

} // namespace

int main() {
    std::vector<contestant> all{{"uriparser",
                                 [](const std::string& text) {
                                     UriUriA parsed;
                                     uriParseSingleUriExA(&parsed, text.data(), text.data() + text.size(), nullptr);
                                     const auto size =
                                         static_cast<std::size_t>(parsed.query.afterLast - parsed.query.first);
                                     uriFreeUriMembersA(&parsed);
                                     return size;
                                 }},
                                {"augur", [](const std::string& text) {
                                     return augur::parse<uri::URI_reference>(text)->query.value_or("").size();
                                 }}};
#if __has_include(<boost/url/src.hpp>)
    all.push_back({"Boost.URL", [](const std::string& text) {
                       return boost::urls::parse_uri_reference(text)->encoded_query().size();
                   }});
#endif
    const std::vector<std::string> texts = references();
    std::size_t wanted = 0;
    for (int round = 0; round < 2000; ++round)
        for (contestant& each : all) {
            const auto start = std::chrono::steady_clock::now();
            std::size_t sum = 0;
            for (const std::string& text : texts) sum += each.parse(text);
            each.best =
                std::min(each.best, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
            if (wanted != 0 && sum != wanted) return 1;
            wanted = sum;
        }
    for (const contestant& each : all)
        std::printf("URI references, %s: %.2f of uriparser's speed\n", each.name, all[0].best / each.best);
}
