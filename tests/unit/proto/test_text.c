/* UTF-8, escaping, and numbers as text. */
#include "proto/base/arena.h"
#include "proto/base/text.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

static void what_a_terminal_would_act_on_is_escaped(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"", ""},
        {"Zürich 東京 😀", "Zürich 東京 😀"},
        {"\x1b[0m\n\x7f", "\\u001b[0m\\u000a\\u007f"},
        {"\xc2\x9b", "\\u009b"},
        {"\xe2\x80\xa8", "\\u2028"},
        {"\xc0\xaf", "\\xc0\\xaf"},                   /* overlong */
        {"\xed\xa0\x80", "\\xed\\xa0\\x80"},          /* a surrogate */
        {"\xf4\x90\x80\x80", "\\xf4\\x90\\x80\\x80"}, /* above U+10FFFF */
        {"x\xe6\x9d", "x\\xe6\\x9d"},                 /* cut short */
    };
    for (size_t i = 0; i < CP_COUNT(cases); i++) {
        cp_buffer out = {0};
        cp_text_add(&out, cases[i][0]);
        assert_string_equal(out.data, cases[i][1]);
        cp_buffer_free(&out);
    }
}

static void a_long_quotation_is_cut_between_characters(void **state)
{
    (void)state;
    for (size_t offset = 0; offset < 4; offset++) {
        cp_buffer text = {0};
        cp_buffer_add(&text, "xxx", offset);
        for (int i = 0; i < 50; i++)
            cp_buffer_add_text(&text, "😀");
        cp_phrase quoted = cp_quote(text.data);
        size_t size = strlen(quoted.text);
        assert_int_equal(cp_utf8_span(quoted.text, size), size);
        assert_string_equal(quoted.text + size - strlen("😀...\""), "😀...\"");
        cp_buffer_free(&text);
    }
}

static void a_number_has_the_fewest_digits_that_read_back(void **state)
{
    (void)state;
    assert_string_equal(cp_number(0.1).text, "0.1");
    assert_string_equal(cp_number(0.1 + 0.2).text, "0.30000000000000004");
    assert_string_equal(cp_number(1.0 / 3).text, "0.3333333333333333");
    assert_string_equal(cp_number(5e-324).text, "5e-324");
}

static void only_plain_decimals_are_numbers(void **state)
{
    (void)state;
    static const char *const others[] = {"", " 1", "1 ", "0x10", "1,5", "inf", "nan", "1e999"};
    uint64_t whole = 0;
    double real = 0;
    for (size_t i = 0; i < CP_COUNT(others); i++) {
        assert_false(cp_parse_whole(others[i], &whole));
        assert_false(cp_parse_real(others[i], &real));
    }
    assert_false(cp_parse_whole("18446744073709551616", &whole));
    assert_true(cp_parse_whole("18446744073709551615", &whole) && whole == UINT64_MAX);
    assert_true(cp_parse_real("-2.5e1", &real) && real == -25);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_a_terminal_would_act_on_is_escaped),
        cmocka_unit_test(a_long_quotation_is_cut_between_characters),
        cmocka_unit_test(a_number_has_the_fewest_digits_that_read_back),
        cmocka_unit_test(only_plain_decimals_are_numbers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
