"""ListJobs: pages and filters."""

from api import jobs
from networks import square
from programs import PATIENCE, refused, submission


def ids(response):
    return [job.id for job in response.jobs]


def all_pages(daemon, **fields):
    pages = [daemon.list(**fields)]
    while pages[-1].next_page_token:
        pages.append(daemon.list(page_token=pages[-1].next_page_token, **fields))
    return [ids(page) for page in pages]


def test_pages_run_from_the_newest_job_to_the_oldest(paused):
    assert all_pages(paused) == [[]]
    newest_first = [paused.submit(square()).id for _ in range(6)][::-1]
    assert all_pages(paused, page_size=4) == [newest_first[:4], newest_first[4:]]
    assert all_pages(paused, page_size=3) == [newest_first[:3], newest_first[3:]]


def test_changes_between_pages_neither_repeat_nor_skip_a_job(paused):
    submitted = [paused.submit(square()).id for _ in range(4)]
    first = paused.list(page_size=2)
    paused.delete(first.jobs[-1].id)
    paused.submit(square())
    assert ids(paused.list(page_token=first.next_page_token)) == [submitted[1], submitted[0]]


def test_filters_combine(paused):
    made = [
        paused.submit(square(k=1 + i % 2), labels={"third": str(i % 3), "fifth": str(i % 5)})
        for i in range(30)
    ]
    for job in made[::4]:
        paused.cancel(job.id)

    def check(passes, **filters):
        expected = [made[i].id for i in reversed(range(30)) if passes(i)]
        assert sum(all_pages(paused, page_size=2, **filters), []) == expected

    check(lambda i: i % 4 == 0, state=jobs.JOB_STATE_CANCELLED)
    check(lambda i: i % 2 == 1, problem_id=made[1].problem_id)
    check(lambda i: i % 3 == 2, labels={"third": "2"})
    check(lambda i: i % 15 == 0, labels={"third": "0", "fifth": "0"})
    check(lambda i: i % 6 == 0, labels={"third": "0"}, problem_id=made[0].problem_id)
    check(
        lambda i: i % 12 == 6, labels={"third": "0"}, problem_id=made[0].problem_id, state="JOB_STATE_QUEUED"
    )
    check(lambda i: False, labels={"third": "0' OR '1'='1"})
    check(lambda i: False, state=jobs.JOB_STATE_SUCCEEDED, labels={"third": "0"})


def test_a_name_is_searched_as_plain_text(paused):
    names = ["North ring", "north_spur", "100% fibre", "Łódź ring", "back\\haul", ""]
    made = {name: paused.submit(square() | {"name": name}).id for name in names}
    for text, found in {
        "NORTH": ["north_spur", "North ring"],
        "h_": ["north_spur"],
        "%": ["100% fibre"],
        "\\": ["back\\haul"],
        "ódź": ["Łódź ring"],
        "' OR '1'='1": [],
    }.items():
        pages = all_pages(paused, page_size=1, problem_name_contains=text)
        assert sum(pages, []) == [made[name] for name in found], text

    token = paused.list(page_size=1, problem_name_contains="ring").next_page_token
    with refused("INVALID_ARGUMENT", "page_token", "filters"):
        paused.list(page_token=token, problem_name_contains="north")
    rows = paused.cutplan("list", "--name", "ring").stdout.splitlines()[1:]
    assert [row.split()[0] for row in rows] == [made["Łódź ring"], made["North ring"]]


def test_a_page_has_50_jobs_by_default_and_1000_at_most(paused):
    request = submission(square())
    for _ in range(11):
        for call in [paused.stub.SubmitJob.future(request, timeout=PATIENCE) for _ in range(91)]:
            call.result()
    assert len(paused.list().jobs) == 50
    assert [len(page) for page in all_pages(paused, page_size=5000)] == [1000, 1]
    assert len(paused.cutplan("list", "--limit", 0).stdout.splitlines()) == 1 + 1001


def test_bad_paging_is_refused(paused):
    paused.submit(square())
    paused.submit(square())
    token = paused.list(page_size=1).next_page_token
    with refused("INVALID_ARGUMENT", "page_token", "filters"):
        paused.list(page_token=token, state=jobs.JOB_STATE_QUEUED)
    with refused("INVALID_ARGUMENT", "page_token"):
        paused.list(page_token="1" + token)
    with refused("INVALID_ARGUMENT", "page_size"):
        paused.list(page_size=-1)
