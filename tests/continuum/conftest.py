import pytest


@pytest.fixture(scope="session")
def group(examples):
    return examples["bridge_piles"].design()


@pytest.fixture(scope="session")
def single(group):
    return group.edited({"piles.rows": 1, "piles.columns": 1, "load.vertical": 600})


@pytest.fixture(scope="session")
def short(single):
    """A pile that is quick to solve: 6 m in a layer of 8 m, whose frequency is 2.92 Hz."""
    layer = {"thickness": 8, "damping": 0.05, "undrained_strength": 200}
    changes = {f"ground.layers.0.{key}": value for key, value in layer.items()}
    return single.edited(changes | {"piles.length": 6, "load.vertical": 300})


@pytest.fixture(scope="session")
def disc(make):
    """A footing on soil whose shear modulus is 10 MPa; by default a surface disc of radius 1 m."""

    def design(nu=0.25, thickness=1e4, damping=0.05, load=None, **footing):
        soil = {"modulus": 2e4 * (1 + nu), "poisson_ratio": nu, "damping": damping}
        soil |= {"thickness": thickness, "undrained_strength": 100}
        return make(soil, footing={"shape": "circle", "depth": 0} | footing, load=load)

    return design
