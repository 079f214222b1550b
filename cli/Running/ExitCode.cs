namespace GeoIntensity.Cli.Running;

internal enum ExitCode
{
    Done = 0,
    InternalFailure = 1,
    WrongUsage = 2,
    UnusableInput = 3,
    CannotWrite = 4,
    Warned = 5,
    Interrupted = 130,
}
