using System.Collections.Concurrent;
using System.ComponentModel;
using GeoIntensity.IO.Databases;

namespace GeoIntensity.IO;

/// <summary>Lets a command-line program take the passwords off its arguments before anything can print them.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class DatabasePasswords
{
    private static readonly ConcurrentDictionary<string, string> Kept = new(StringComparer.Ordinal);

    /// <summary>The argument without its password, which from now on serves that address in the whole process.</summary>
    /// <param name="argument">Any text. Only an address with a password is changed.</param>
    public static string SetAside(string argument)
    {
        ArgumentNullException.ThrowIfNull(argument);
        var (shown, password) = PasswordText.Split(argument);
        if (password is not null)
        {
            Kept[shown.Split('|')[0]] = password;
        }

        return shown;
    }

    internal static string? KeptFor(string server) => Kept.GetValueOrDefault(server);
}
