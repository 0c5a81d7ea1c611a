// Runs the CppUnit tests of one folder of lib/, or of all: coop_tests [FOLDER]

#include <cppunit/BriefTestProgressListener.h>
#include <cppunit/TestResult.h>
#include <cppunit/extensions/TestFactoryRegistry.h>
#include <cppunit/ui/text/TestRunner.h>

#include <cstdlib>
#include <iostream>

int main(int argc, char** argv)
{
    setenv("RC_PARAMS", "seed=1", 0); // Properties are repeatable unless another seed is asked for.
    auto& registry = argc > 1 ? CppUnit::TestFactoryRegistry::getRegistry(argv[1])
                              : CppUnit::TestFactoryRegistry::getRegistry();
    CppUnit::Test* tests = registry.makeTest();
    const int count = tests->countTestCases();
    CppUnit::TextUi::TestRunner runner;
    CppUnit::BriefTestProgressListener progress;
    runner.addTest(tests);
    runner.eventManager().addListener(&progress);
    if (count == 0)
        std::cerr << "no tests found\n";
    return count > 0 && runner.run("", false, true, false) ? EXIT_SUCCESS : EXIT_FAILURE;
}
