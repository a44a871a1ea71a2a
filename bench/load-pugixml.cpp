// Prints the median time that pugixml takes to load each file. It checks much less than the .NET readers do.
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <pugixml.hpp>
#include <vector>

int main(int count, char** paths)
{
    for (int i = 1; i < count; i++) {
        std::vector<double> times;
        for (int run = 0; run < 31; run++) {
            pugi::xml_document document;
            const auto start = std::chrono::steady_clock::now();
            if (!document.load_file(paths[i])) return 1;
            times.push_back(std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count());
        }
        std::sort(times.begin(), times.end());
        std::printf("pugixml %7.1f ms  %s\n", times[times.size() / 2], paths[i]);
    }
}
