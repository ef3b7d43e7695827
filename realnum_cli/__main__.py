from realnum_cli.commands.main import main

main()
