from realnum_cli.native._kernels import *  # noqa: F403
