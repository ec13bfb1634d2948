"""Problem files and --json, with Python's json_format as the reference for the mapping."""

import json
import random
import struct

import pytest
from api import jobs, planner, problems
from google.protobuf import json_format
from networks import grid, link, problem, spur, square
from programs import cutplan


def read_back(daemon, path):
    job = json.loads(daemon.cutplan("submit", path, "--json").stdout)
    return daemon.get_problem(job["problemId"])


def awkward_problem():
    rng = random.Random(5)
    costs = [struct.unpack("d", struct.pack("Q", rng.randrange(0x43A << 52)))[0] for _ in range(200)]
    costs += [0, 0.1, 5e-324, 1e18, 10**17]
    links = [link(f"L{i}", "A", 'B"\\', cost, capacity=2**32 - 1) for i, cost in enumerate(costs)]
    links[0] |= {"safe": True, "existing": True, "riskGroups": ["\x1b\x7f\x9b", "😀"]}
    model = {"smallCuts": {"threshold": 7, "covers": 2}, "outages": {"eachRiskGroup": True, "minCapacity": 3}}
    network = problem(["A", 'B"\\'], links, model, "Zürich\n")
    network["topology"]["nodes"][0] |= {"position": {"latitude": -33.9, "longitude": 151.2}}
    network["topology"]["nodes"][1] |= {"point": {}}
    return json_format.ParseDict(network, problems.Problem())


def test_whatever_json_format_writes_is_read_the_same(paused, write):
    message = awkward_problem()
    for style in ({}, {"preserving_proto_field_name": True}, {"including_default_value_fields": True}):
        assert read_back(paused, write(json_format.MessageToJson(message, **style).encode())) == message


def test_json_output_is_what_json_format_writes(daemon):
    labels = {"é\x1b": '"\\\u202e😀', "blank": ""}
    ended = [
        daemon.solve(grid(side=4, seed=6), method="METHOD_ROUND", seed=2**64 - 1, gap=1 / 3, labels=labels),
        daemon.solve(spur({"capacity": {"k": 1}, "outages": {"eachRiskGroup": True}})),
    ]
    for job, code in zip(ended, (0, 3)):
        text = daemon.cutplan("get", job.id, "--json", expect=code).stdout
        assert json.loads(text) == json_format.MessageToDict(job)
        assert json_format.Parse(text, jobs.Job()) == job
        assert "\x1b" not in text and "\u202e" not in text
    assert (
        json_format.Parse(daemon.cutplan("list", "--json").stdout, planner.ListJobsResponse())
        == daemon.list()
    )


def test_a_file_reads_the_same_however_it_was_saved(paused, write):
    text = json.dumps(square() | {"name": "Zürich 😀"}, indent=1, ensure_ascii=False)
    expected = json_format.Parse(text, problems.Problem())
    for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32"):
        assert read_back(paused, write(text.replace("\n", "\r\n").encode(encoding))) == expected


@pytest.mark.parametrize(
    "content, phrase",
    [
        (b"", "the file is empty"),
        (b'{"name": "a",\n "topology": {,}}', "line 2, column 15: not valid JSON"),
        (b'{"name":\n "Z\xfcrich"}', "line 2, column 4: byte 0xFC is not UTF-8"),
        (b'{"name": "a", "name": "b"}', "duplicate object key"),
        (b"[]", "must be an object, not an array"),
        (
            b'{"topology": {"links": [{"id": "L", "price": 1}]}}',
            'topology.links[0].price (link "L"): unknown field',
        ),
        (b'{"topology": {"nodes": [{"id": 7}]}}', "topology.nodes[0].id: must be a string in quotes, not 7"),
        (b'{"topology": {"nodes": [{"id": "a\\u0000b"}]}}', "must not hold a NUL"),
        (
            b'{"failureModel": {"capacity": {"k": 2.5}}}',
            "capacity.k: must be a whole number from 0 to 4294967295",
        ),
        (b'{"failureModel": {"capacity": {}, "flexible": {}}}', "cannot be given together with capacity"),
        (b'{"topology": {"nodes": [{"id": "A"}]}}', "give --k"),
        (json.dumps(square(k=0)).encode(), "capacity.k: must be from 1"),
    ],
)
def test_a_bad_file_is_named_with_the_place_and_the_cause(write, content, phrase):
    path = write(content)
    done = cutplan("solve", path, "--json", expect=2)
    assert done.stdout == "" and done.stderr.startswith(f"cutplan: {path}: ") and phrase in done.stderr
