using GeoIntensity.IO.Messages;

namespace GeoIntensity.IO.Writing.Safety;

/// <summary>Finds a file that another program holds open. Windows refuses to rename over one.</summary>
internal static class OpenFiles
{
    private const int SharingViolation = unchecked((int)0x80070020);
    private const int LockViolation = unchecked((int)0x80070021);

    /// <summary>EWOULDBLOCK, which the runtime passes on where another process has locked the file.</summary>
    private static readonly int WouldBlock = OperatingSystem.IsLinux() ? 11 : 35;

    /// <summary>Refuses a file that is held, by asking for it alone for a moment.</summary>
    public static void RequireClosed(string path)
    {
        // A pipe or a device has no length, and opening it could block.
        if (!OperatingSystem.IsWindows() && new FileInfo(FileIdentity.Resolve(path)) is not { Exists: true, Length: > 0 })
        {
            return;
        }

        try
        {
            File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.None).Dispose();
        }
        catch (IOException error) when (IsHeld(error))
        {
            throw Held(path, error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A file that cannot be read may still be replaced.
        }
    }

    public static bool IsHeld(IOException error) => OperatingSystem.IsWindows()
        ? error.HResult is SharingViolation or LockViolation
        : error.HResult == WouldBlock;

    /// <summary>Spreadsheet programs leave a marker beside a file that they have open.</summary>
    public static GeoIntensityException Held(string path, IOException cause)
    {
        string name = Path.GetFileName(path);
        bool HasMarker(string marker) => File.Exists(Path.Join(Path.GetDirectoryName(path), marker));

        if (HasMarker("~$" + name))
        {
            return OutputPathMessages.HeldBy(path, "Excel", cause);
        }

        if (HasMarker($".~lock.{name}#"))
        {
            return OutputPathMessages.HeldBy(path, "LibreOffice", cause);
        }

        string likely = Path.GetExtension(name).ToLowerInvariant() switch
        {
            ".xlsx" => "Excel",
            ".csv" or ".dbf" => "Excel or QGIS",
            ".html" or ".svg" => "an editor",
            _ => "QGIS",
        };
        return OutputPathMessages.HeldByUnknown(path, likely, cause);
    }
}
