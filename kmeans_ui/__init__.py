"""The app and the command line. docs/architecture.md says what each folder holds."""
