# The job runner, the harness, the debugger and the command.
