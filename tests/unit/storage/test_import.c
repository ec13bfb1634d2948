/* The import as a library: bytes in, with no NUL after them, and a problem or a fault out. */
#include "storage/formats/import.h"
#include "storage/formats/network/nearest.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

/* Each prefix is in a block of its exact size, so that a sanitizer sees any read past its end. */
static void every_prefix_of_a_table_gives_a_problem_or_a_fault(void **state)
{
    (void)state;
    static const char links[] = "\xEF\xBB\xBFsep=;\r\nPlan\r\nVon;To;Cost (€);Gbps;SRLG\r\n"
                                "Köln;\"B;1\";1.250,50 €;2,5;a|b\r\nKöln;C;7;100G;\r\nTotal;;1.257,50\r\n";
    static const char sites[] = "id,lat,lon\nKöln,50°56'N,6.96\nB;1,,\nC,52,13\n";
    cp_mapping from = {"source", "von"};
    const cp_import_options options = {.column_count = 1, .columns = &from, .candidates = 2};
    const cp_import_source nodes = {"sites.csv", {sites, strlen(sites)}};
    for (size_t size = 0; size <= strlen(links); size++) {
        void *bytes = memcpy(cp_must_alloc(size, 1), links, size);
        cp_arena arena = {0};
        cp_buffer notes = {0};
        cp_fault fault = {0};
        const cp_import_source source = {"plans/metro.csv", {bytes, size}};
        const pb_problem *problem = cp_import(&source, &nodes, &options, &arena, &notes, &fault);
        free(bytes);
        if (!problem) {
            assert_true(size < strlen(links));
            assert_int_equal(fault.code, CP_CODE_INVALID_ARGUMENT);
            assert_memory_equal(fault.message, "plans/metro.csv: ", 17);
        } else if (size == strlen(links)) {
            assert_string_equal(problem->name, "metro");
            assert_int_equal(problem->topology->n_links, 3);
            assert_string_equal(problem->topology->links[0]->id, "Köln-B;1");
            assert_true(problem->topology->links[0]->cost == 1250.5);
            assert_int_equal(problem->topology->links[0]->capacity, 2500);
        }
        cp_buffer_free(&notes);
        cp_arena_clear(&arena);
    }
}

static int compare_gaps(const void *a, const void *b)
{
    const double x = *(const double *)a, y = *(const double *)b;
    return (x > y) - (x < y);
}

/* The points are on a coarse lattice, so there are ties and repeats. */
static void the_tree_finds_what_a_scan_finds(void **state)
{
    (void)state;
    enum {
        COUNT = 400,
        MOST = 7
    };
    cp_vector points[COUNT];
    int clusters[COUNT];
    uint64_t random = 1;
    for (int i = 0; i < COUNT; i++) {
        for (int axis = 0; axis < 3; axis++) {
            random = random * 6364136223846793005U + 1442695040888963407U;
            points[i].at[axis] = (double)(random >> 61);
        }
        clusters[i] = (int)points[i].at[0] / 3;
    }
    cp_arena arena = {0};
    cp_site_tree *tree = cp_site_tree_make(points, COUNT, &arena);
    for (int clustered = 0; clustered < 2; clustered++) {
        for (int site = 0; site < COUNT; site++) {
            double gaps[COUNT];
            for (int other = 0; other < COUNT; other++) {
                const bool together = clustered ? clusters[other] == clusters[site] : other == site;
                gaps[other] = together ? INFINITY : cp_squared_gap(&points[site], &points[other]);
            }
            qsort(gaps, COUNT, sizeof *gaps, compare_gaps);
            cp_neighbour found[MOST];
            assert_int_equal(cp_site_tree_nearest(tree, site, INFINITY, MOST, found), MOST);
            for (int i = 0; i < MOST; i++)
                assert_true(cp_squared_gap(&points[site], &points[found[i].site]) == gaps[i]);
        }
        cp_site_tree_cluster(tree, clusters);
    }
    cp_arena_clear(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_prefix_of_a_table_gives_a_problem_or_a_fault),
        cmocka_unit_test(the_tree_finds_what_a_scan_finds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
