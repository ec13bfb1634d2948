/* The thinning of a running solve's reports. */
#include "server/jobs/history.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

/* Four a second, with figures that tell which report a sample came from. */
static pb_progress report_number(int number)
{
    pb_progress progress = CUTPLAN__V1__PROGRESS__INIT;
    progress.seconds = number / 4.0;
    progress.lower_bound = number;
    if (number > 1) {
        progress.best_case = PB_CASE(PROGRESS, BEST_BEST_COST);
        progress.best_cost = 1e9 - number;
    }
    return progress;
}

static void assert_is_report(const pb_sample *sample, int number)
{
    const pb_progress report = report_number(number);
    assert_true(sample->seconds == report.seconds && sample->lower_bound == report.lower_bound);
    assert_int_equal(sample->best_case == PB_CASE(SAMPLE, BEST_BEST_COST), number > 1);
    assert_true(number == 1 || sample->best_cost == report.best_cost);
}

static void a_short_solve_keeps_every_report(void **state)
{
    (void)state;
    cp_history history = {0};
    for (int number = 1; number <= (int)CP_COUNT(history.samples); number++) {
        const pb_progress progress = report_number(number);
        cp_history_add(&history, &progress);
    }
    assert_int_equal(history.count, CP_COUNT(history.samples));
    for (size_t i = 0; i < history.count; i++)
        assert_is_report(&history.samples[i], (int)i + 1);
}

static void a_day_of_reports_keeps_both_ends_and_leaves_no_hole(void **state)
{
    (void)state;
    cp_history history = {0};
    for (int number = 1; number <= 4 * 86400; number++) {
        const pb_progress progress = report_number(number);
        cp_history_add(&history, &progress);
        assert_is_report(&history.samples[0], 1);
        assert_is_report(&history.samples[history.count - 1], number);
        if (number % 997 != 0)
            continue;
        assert_in_range(history.count, CP_COUNT(history.samples) / 2, CP_COUNT(history.samples));
        for (size_t i = 1; i < history.count; i++) {
            const pb_sample *sample = &history.samples[i];
            const double step = sample->seconds - history.samples[i - 1].seconds;
            assert_is_report(sample, (int)sample->lower_bound);
            assert_true(step > 0 && step < progress.seconds / 50);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_short_solve_keeps_every_report),
        cmocka_unit_test(a_day_of_reports_keeps_both_ends_and_leaves_no_hole),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
