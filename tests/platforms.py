import os

import pytest

needs_posix = pytest.mark.skipif(os.name != "posix", reason="it needs POSIX signals, links or file modes")
