"""What differs between the failure models: the reductions, and witnesses that name an outage."""

import pytest
from api import results
from networks import spur, square
from programs import cutplan, refused

SERVED = ["flexible with p = 2", "smallCuts with covers = 2"]


@pytest.mark.parametrize(
    "model, links",
    [
        # Each site needs three links, so all six are built.
        ({"flexible": {"p": 2, "q": 1}}, ["AB", "BC", "CD", "DA", "AC", "BD"]),
        # Nothing exists, so every cut is small. A diagonal alone costs more than the bound allows.
        ({"smallCuts": {"threshold": 1, "covers": 2}}, ["AB", "BC", "CD", "DA"]),
    ],
)
def test_a_reduction_reports_the_ratio_it_measured(daemon, model, links):
    network = square() | {"failureModel": model}
    reduced = daemon.solve(network, method="METHOD_REDUCTION")
    rounded = reduced.result.rounded
    assert reduced.result.design.link_ids == rounded.link_ids == links
    assert rounded.measured_ratio >= 1
    assert "measured a ratio of " in daemon.cutplan("get", reduced.id).stdout

    direct = daemon.solve(network, method="METHOD_ROUND")
    assert direct.result.rounded.measured_ratio == 0
    assert "Reduction" not in daemon.cutplan("get", direct.id).stdout
    stored = daemon.sql("SELECT measured_ratio FROM results ORDER BY job_id")
    assert stored == [(rounded.measured_ratio,), (None,)]


@pytest.mark.parametrize(
    "model",
    [
        {"capacity": {"k": 2}},
        {"flexible": {"p": 1, "q": 1}},
        {"flexible": {"p": 3}},
        {"smallCuts": {"threshold": 1}},
    ],
)
def test_a_reduction_is_refused_elsewhere_naming_the_models_it_serves(refuser, write, model):
    network = square() | {"failureModel": model}
    with refused("INVALID_ARGUMENT", "options.method", *SERVED):
        refuser.submit(network, method="METHOD_REDUCTION")
    assert refuser.sql("SELECT count(*) FROM jobs") == [(0,)]
    complaint = cutplan("solve", write(network), "--method", "reduction", expect=2).stderr
    assert all(name in complaint for name in SERVED)


@pytest.mark.parametrize(
    "model", [{"capacity": {"k": 1}}, {"flexible": {"p": 1}}, {"smallCuts": {"threshold": 1}}]
)
def test_a_witness_names_the_outage_under_every_model(daemon, model):
    for kind, outage, left, available in (
        ("eachLink", {"link_id": "X200"}, ["X100"], 100),
        ("eachNode", {"node_id": "A"}, [], 0),
        ("eachRiskGroup", {"risk_group": "duct"}, [], 0),
    ):
        result = daemon.solve(spur(model | {"outages": {kind: True, "minCapacity": 150}})).result
        assert result.status == results.DESIGN_STATUS_INFEASIBLE
        assert result.witness == results.Witness(
            node_ids=["X"],
            link_ids=left,
            outage=outage,
            measure=results.MEASURE_CAPACITY,
            available=available,
            required=150,
        )
