import pytest

pytest.register_assert_rewrite("regions")


@pytest.fixture(scope="session")
def read():
    from regions import Reader
    reader = Reader()
    yield reader
    reader.close()
