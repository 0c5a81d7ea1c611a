#pragma once

#include <gnuradio/coop/instruction_set.h>

#include <cppunit/TestCase.h>
#include <cppunit/extensions/HelperMacros.h>
#include <cppunit/extensions/TestFactoryRegistry.h>

#include <string>
#include <utility>

namespace gr::coop::testing {

//! Registers a function as a CppUnit test, both under its folder and among all tests.
class registered_test final : public CppUnit::TestFactory
{
public:
    registered_test(const char* folder, const char* name, void (*body)()) noexcept
        : d_name(name), d_body(body)
    {
        CppUnit::TestFactoryRegistry::getRegistry(folder).registerFactory(this);
        CppUnit::TestFactoryRegistry::getRegistry().registerFactory(this);
    }

    CppUnit::Test* makeTest() override { return new function_case(d_name, d_body); }

private:
    struct function_case final : CppUnit::TestCase {
        function_case(const char* name, void (*function)()) : TestCase(name), body(function) {}
        void runTest() override { body(); }
        void (*body)();
    };

    const char* d_name;
    void (*d_body)();
};

//! Calls `check` with each instruction set forced, the scalar one first and the fastest last.
template <class Check>
void on_each_instruction_set(Check check)
{
    const auto names = instruction_sets();
    CPPUNIT_ASSERT_EQUAL(std::string("scalar"), names.back());
    for (auto name = names.rbegin(); name != names.rend(); ++name) {
        set_instruction_set(*name);
        CPPUNIT_ASSERT_EQUAL(*name, instruction_set());
        check();
    }
}

} // namespace gr::coop::testing

#define KERNEL_TEST(folder, name)                                                                  \
    void name();                                                                                   \
    gr::coop::testing::registered_test name##_registration(#folder, #name, name);                  \
    void name()

#define ASSERT_NEAR(expected, actual, tolerance)                                                   \
    CPPUNIT_ASSERT_DOUBLES_EQUAL(expected, actual, tolerance)
