"""CompareJobs and `cutplan compare`."""

import json

from api import results
from networks import link, problem, square
from programs import refused


def ids(items):
    return [each.id for each in items]


def test_each_link_of_either_design_is_in_one_list(daemon):
    ring = daemon.solve(square())
    links = [link("AB", "B", "A", 1, capacity=1), link("BC", "B", "C", 9), link("CE", "C", "E", 0.5)]
    other = problem("ABCE", links, {"capacity": {"k": 1}}, "another")
    other["topology"]["nodes"][0]["name"] = "Leeds"
    path = daemon.solve(other)

    found = daemon.compare(ring.id, path.id)
    assert (ids(found.added_links), ids(found.dropped_links)) == (["CE"], ["CD", "DA"])
    assert ids(found.kept_links) == ["AB"]
    assert [(each.base_link.cost, each.other_link.cost) for each in found.changed_links] == [(2, 9)]
    assert (found.base_job.result.design.cost, found.other_job.result.design.cost) == (10, 10.5)
    assert found.cost_change == 0.5 and not found.base_job.result.design.link_ids
    assert sorted(ids(found.nodes)) == list("ABCDE") and found.nodes[0].name == "Leeds"

    assert [" ".join(line.split()) for line in daemon.cutplan("compare", 2, 1).stdout.splitlines()] == [
        "LINK FROM TO CAPACITY COST",
        "added CD C D 1 3",
        "added DA D A 1 4",
        "dropped CE C E 1 0.5",
        "changed BC B C 1 9",
        "to BC B C 1 2",
        "",
        "Job 2 10.5 for 3 new links, optimal",
        "Job 1 10 for 4 new links, optimal",
        "Links 2 added, 1 dropped, 1 changed, 1 kept",
        "Cost change -0.5 (-4.8%)",
    ]


def test_equal_designs_have_a_change_of_zero(daemon):
    job = daemon.solve(square())
    found = json.loads(daemon.cutplan("compare", job.id, job.id, "--json").stdout)
    assert found["costChange"] == 0 and len(found["keptLinks"]) == 4
    assert not {"addedLinks", "droppedLinks", "changedLinks"} & set(found)


def test_an_infeasible_job_has_no_links_to_compare(daemon):
    ring, none = daemon.solve(square()), daemon.solve(square(k=4))
    found = daemon.compare(ring.id, none.id)
    assert [field.name for field, _ in found.ListFields()] == ["base_job", "other_job"]
    assert found.other_job.result.status == results.DESIGN_STATUS_INFEASIBLE
    text = daemon.cutplan("compare", ring.id, none.id, expect=3).stdout
    assert "infeasible" in text and "Cost change" not in text


def test_jobs_must_exist_and_have_ended(paused):
    job = paused.submit(square())
    with refused("FAILED_PRECONDITION", "job 1 is queued"):
        paused.compare(job.id, job.id)
    paused.cancel(job.id)
    assert "cancelled, with no design" in paused.cutplan("compare", job.id, job.id, expect=1).stdout
    with refused("NOT_FOUND", '"7"'):
        paused.compare(job.id, "7")
    with refused("INVALID_ARGUMENT", "other_job_id: is required"):
        paused.compare(job.id, "")


def test_names_cannot_steer_the_terminal(daemon):
    first = daemon.solve(square())
    nasty = link("\x1b[2J%s", "A", "C", 1, forced=True, riskGroups=["\x1b]0;x"])
    second = daemon.resolve(first.id, {"addLinks": [nasty]})
    text = daemon.cutplan("compare", first.id, second.id).stdout
    assert "\x1b" not in text and "[2J%s" in text
