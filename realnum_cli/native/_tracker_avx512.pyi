from realnum_cli.native._tracker import *  # noqa: F403
