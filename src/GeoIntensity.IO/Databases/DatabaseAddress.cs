using GeoIntensity.IO.Messages;

namespace GeoIntensity.IO.Databases;

/// <summary>A table's address: <c>postgresql://USER@HOST:PORT/DB|layername=SCHEMA.TABLE</c>.</summary>
/// <param name="server">The URL before any <c>|</c>, without a password.</param>
/// <param name="table">As the user wrote it; null where none is named.</param>
/// <param name="password">Null where the address has none.</param>
internal sealed class DatabaseAddress(string server, string? table, string? password)
{
    private const string LayerPart = "|layername=";

    public string Server => server;

    public string? Table => table;

    public string? Password => password ?? DatabasePasswords.KeptFor(server);

    /// <summary>What messages and layers call it.</summary>
    public string Name => table is null ? server : server + LayerPart + table;

    public static bool Is(string path) =>
        path.StartsWith("postgresql://", StringComparison.OrdinalIgnoreCase)
        || path.StartsWith("postgres://", StringComparison.OrdinalIgnoreCase);

    /// <summary>Null for a file's path. Parts other than the table's name are passed over.</summary>
    public static DatabaseAddress? Of(string path)
    {
        if (!Is(path))
        {
            return null;
        }

        var (shown, password) = PasswordText.Split(path);
        string? table = shown.Split(LayerPart, 2).ElementAtOrDefault(1)?.Split('|')[0];
        return new DatabaseAddress(shown.Split('|')[0], table is "" ? null : table, password);
    }

    public DatabaseAddress WithTable(string? name) => new(server, name, password);

    /// <summary>Makes a reader or writer of the PostGIS package, which is loaded only here, when an address is used.</summary>
    public T Driver<T>() => Type.GetType("GeoIntensity.PostGis.PostGisDriver, GeoIntensity.PostGis") is { } driver
        ? (T)Activator.CreateInstance(driver)!
        : throw DatabaseMessages.NoPackage(Name);
}
