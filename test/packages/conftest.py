"""These tests install what scripts/package has built, so ctest leaves them to scripts/matrix."""
import pytest

pytest.register_assert_rewrite("main_job")
