namespace GeoIntensity.IO.Writing.Safety;

/// <summary>Turns what the file system throws into a message for the user.</summary>
internal static class WriteFailure
{
    public static GeoIntensityException Of(string path, string reason, Exception? cause = null) => new(FailureKind.Output, $"Cannot write '{path}': {reason}", cause);

    public static void Guard(string path, Action write)
    {
        try
        {
            write();
        }
        catch (UnauthorizedAccessException error)
        {
            throw Of(path, "permission is denied. Close any program that has it open, or choose a folder that you can write to.", error);
        }
        catch (IOException error)
        {
            // The runtime appends " : 'path'", which here names a temporary file.
            string cause = error.Message.Split(" : '")[0].TrimEnd('.');
            throw Of(path, $"{cause}. Check that the disk has room and that no other program is using the file.", error);
        }
        catch (ArgumentOutOfRangeException error) when (error.TargetSite?.DeclaringType == typeof(RandomAccess))
        {
            // This is how the runtime reports EFBIG.
            throw Of(path, "it would be larger than this disk allows a file to be. Choose another disk, or larger cells.", error);
        }
    }
}
