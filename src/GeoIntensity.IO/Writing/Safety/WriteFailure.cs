using GeoIntensity.IO.Messages;

namespace GeoIntensity.IO.Writing.Safety;

/// <summary>Turns what the file system throws into a message for the user.</summary>
internal static class WriteFailure
{
    public static void Guard(string path, Action write)
    {
        try
        {
            write();
        }
        catch (UnauthorizedAccessException error)
        {
            throw OutputPathMessages.Denied(path, error);
        }
        catch (DatabaseLockedException error)
        {
            throw OutputPathMessages.DatabaseLocked(path, error);
        }
        catch (IOException error) when (OpenFiles.IsHeld(error))
        {
            throw OpenFiles.Held(path, error);
        }
        catch (IOException error)
        {
            // The runtime appends " : 'path'", which here names a temporary file.
            throw OutputPathMessages.Failed(path, error.Message.Split(" : '")[0].TrimEnd('.'), error);
        }
        catch (ArgumentOutOfRangeException error) when (error.TargetSite?.DeclaringType == typeof(RandomAccess))
        {
            // This is how the runtime reports EFBIG.
            throw OutputPathMessages.TooLargeForDisk(path, error);
        }
    }
}

/// <summary>Another program keeps a database locked.</summary>
internal sealed class DatabaseLockedException(string message) : IOException(message);
