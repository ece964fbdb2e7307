import pytest

import searoom


@pytest.fixture(scope="session")
def examples(tmp_path_factory):
    return {path.stem: path for path in searoom.write_examples(tmp_path_factory.mktemp("examples"))}
