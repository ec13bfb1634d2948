/* No statement behind a poll, a page or a claim may take longer as jobs pile up. */
#include "storage/db/queue.h"
#include "storage/db/sql.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

/* The one walk allowed is of the queue's index, which stops at its first entry. */
static void assert_only_searches(cp_db *db, const char *sql)
{
    cp_buffer text = {0};
    cp_buffer_format(&text, "EXPLAIN QUERY PLAN %s", sql);
    sqlite3_stmt *plan = NULL;
    assert_int_equal(sqlite3_prepare_v2(db->handle, text.data, -1, &plan, NULL), SQLITE_OK);
    while (sqlite3_step(plan) == SQLITE_ROW) {
        const char *step = (const char *)sqlite3_column_text(plan, 3);
        if (strstr(step, "TEMP B-TREE") || strstr(step, "AUTOMATIC") ||
            (strstr(step, "SCAN") && !strstr(step, "jobs_in_queue")))
            fail_msg("%s: %s", sql, step);
    }
    sqlite3_finalize(plan);
    cp_buffer_free(&text);
}

static void list_with_every_filter(cp_db *db, cp_arena *arena)
{
    for (int mix = 0; mix < 6 * 2 * 2 * 3; mix++) {
        pb_list_jobs_request *filters = PB_NEW(arena, list_jobs_request);
        filters->state = (pb_job_state)(mix % 6);
        filters->problem_id = cp_arena_text(arena, mix / 6 % 2 ? "p" : "");
        filters->sweep_id = cp_arena_text(arena, mix / 12 % 2 ? "1" : "");
        cp_labels labels = {0};
        for (int i = 0; i < mix / 24; i++)
            cp_labels_set(&labels, arena, cp_arena_text(arena, i ? "a" : "b"), cp_arena_text(arena, "x"));
        cp_labels_put(&filters->base, labels);
        cp_job_id id = 0;
        int count = 0;
        cp_fault fault;
        assert_true(cp_db_list_jobs(db, filters, INT64_MAX, 1, &id, &count, &fault));
    }
}

static void test_no_read_scans_or_sorts(void **state)
{
    (void)state;
    cp_fault fault;
    cp_arena arena = {0};
    cp_db *db = cp_db_open(NULL, &fault);
    assert_non_null(db);
    assert_true(cp_sql_script(
        db, &fault,
        "INSERT INTO problems (id, node_count, link_count, model) VALUES ('p', 0, 0, 'capacity');"
        "INSERT INTO jobs (state, problem_id, method, time_limit_seconds, target_gap, seed,"
        " threads, create_time) VALUES ('SUCCEEDED', 'p', 'BEST', 1, 0, 0, 1, '')"));

    size_t first = db->statement_count;
    cp_job_id claimed = 0;
    assert_non_null(cp_db_get_job(db, 1, &arena, &fault));
    assert_true(cp_db_claim_job(db, 0, &claimed, &fault));
    list_with_every_filter(db, &arena);
    assert_true(db->statement_count > first + 24);
    for (size_t i = first; i < db->statement_count; i++)
        assert_only_searches(db, sqlite3_sql(db->statements[i]));
    cp_arena_clear(&arena);
    cp_db_close(db);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(test_no_read_scans_or_sorts)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
