/* The JSON mapping of what no problem file holds: 64-bit integers, enums, maps and times. */
#include "proto/json/json.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

/* Reading `text` and writing it again gives `expected`, white space aside. */
static void assert_rewritten(const pb_type *type, const char *text, const char *expected)
{
    cp_arena arena = {0};
    cp_fault fault = {0};
    const pb_message *message = cp_json_read(&arena, type, (cp_bytes){text, strlen(text)}, &fault);
    assert_string_equal(fault.message, "");
    cp_buffer out = {0};
    cp_json_write(message, &out);
    size_t kept = 0;
    for (size_t i = 0; i <= out.size; i++)
        if (out.data[i] != ' ' && out.data[i] != '\n')
            out.data[kept++] = out.data[i];
    assert_string_equal(out.data, expected);
    cp_buffer_free(&out);
    cp_arena_clear(&arena);
}

static void assert_refused(const pb_type *type, const char *text, const char *phrase)
{
    cp_arena arena = {0};
    cp_fault fault = {0};
    assert_null(cp_json_read(&arena, type, (cp_bytes){text, strlen(text)}, &fault));
    assert_int_equal(fault.code, CP_CODE_INVALID_ARGUMENT);
    if (!strstr(fault.message, phrase))
        fail_msg("%s gave: %s", text, fault.message);
    cp_arena_clear(&arena);
}

static void integers_are_exact_or_refused(void **state)
{
    (void)state;
    const pb_type *options = PB_TYPE(options), *list = PB_TYPE(list_jobs_request);
    assert_rewritten(options, "{\"seed\": \"18446744073709551615\"}", "{\"seed\":\"18446744073709551615\"}");
    assert_rewritten(options, "{\"seed\": 1e3}", "{\"seed\":\"1000\"}");
    assert_refused(options, "{\"seed\": 9007199254740993}", "in quotes from 2^53 up");
    assert_refused(options, "{\"seed\": \"18446744073709551616\"}", "seed: must be a whole number");
    assert_refused(options, "{\"seed\": -1}", "seed: must be a whole number");
    assert_rewritten(list, "{\"pageSize\": -2147483648}", "{\"pageSize\":-2147483648}");
    assert_refused(list, "{\"pageSize\": 2147483648}", "from -2147483648 to 2147483647");
}

static void enums_are_names_or_numbers(void **state)
{
    (void)state;
    assert_rewritten(PB_TYPE(job), "{\"state\": 1}", "{\"state\":\"JOB_STATE_QUEUED\"}");
    assert_rewritten(PB_TYPE(job), "{\"state\": 99}", "{\"state\":99}");
    assert_refused(PB_TYPE(job), "{\"state\": \"queued\"}", "JOB_STATE_QUEUED");
}

static void defaults_are_left_out_except_in_a_oneof_or_a_map(void **state)
{
    (void)state;
    assert_rewritten(PB_TYPE(sample), "{\"seconds\": null, \"best_cost\": 0, \"lowerBound\": 0}",
                     "{\"bestCost\":0}");
    assert_rewritten(PB_TYPE(job), "{\"id\": \"\", \"labels\": {\"a\": \"\"}}", "{\"labels\":{\"a\":\"\"}}");
    assert_rewritten(PB_TYPE(sample), "{\"lowerBound\": \"-Infinity\"}", "{\"lowerBound\":\"-Infinity\"}");
    assert_refused(PB_TYPE(sample), "{\"bestCost\": 1, \"best_cost\": 2}", "is also given as best_cost");
}

static void times_come_back_in_utc(void **state)
{
    (void)state;
    assert_rewritten(PB_TYPE(job), "{\"endTime\": \"2032-03-01T00:30:00.5+01:00\"}",
                     "{\"endTime\":\"2032-02-29T23:30:00.500Z\"}");
    assert_refused(PB_TYPE(job), "{\"endTime\": \"2031-02-29T00:00:00Z\"}", "must be a time");
    assert_refused(PB_TYPE(job), "{\"endTime\": \"2031-02-28T00:00:00\"}", "must be a time");
}

static void a_syntax_error_names_its_cause(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"{\"name\": \"a\",\n}", "line 2, column 1: not valid JSON: remove the comma"},
        {"[1, ]", "remove the comma"},
        {"// plan\n{}", "comments are not allowed"},
        {"{\"name\": \"a\" # plan\n}", "comments are not allowed"},
        {"```json\n{}\n```", "Markdown fence"},
        {"{'name': 'a'}", "double quotes"},
        {"{“name”: “a”}", "straight double quotes"},
        {"{\"cost\": NaN}", "must be finite"},
        {"{\"name\": \"a\\'\"}", "invalid escape"},
        {"{\"name\": \"a, ]", "premature end of input"},
        {"]", "unexpected token"},
    };
    for (size_t i = 0; i < CP_COUNT(cases); i++)
        assert_refused(PB_TYPE(problem), cases[i][0], cases[i][1]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(integers_are_exact_or_refused),
        cmocka_unit_test(enums_are_names_or_numbers),
        cmocka_unit_test(defaults_are_left_out_except_in_a_oneof_or_a_map),
        cmocka_unit_test(times_come_back_in_utc),
        cmocka_unit_test(a_syntax_error_names_its_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
