using System.Text.RegularExpressions;
using GeoIntensity.PostGis.Messages;

namespace GeoIntensity.PostGis.Connecting;

/// <summary>libpq's keywords for a connection: from the URL, else from its service, else from the environment.</summary>
internal static partial class ConnectionKeywords
{
    private static readonly OrderedDictionary<string, string> Variables = new()
    {
        ["host"] = "PGHOST",
        ["port"] = "PGPORT",
        ["dbname"] = "PGDATABASE",
        ["user"] = "PGUSER",
        ["password"] = "PGPASSWORD",
        ["passfile"] = "PGPASSFILE",
        ["service"] = "PGSERVICE",
        ["options"] = "PGOPTIONS",
        ["application_name"] = "PGAPPNAME",
        ["connect_timeout"] = "PGCONNECT_TIMEOUT",
        ["sslmode"] = "PGSSLMODE",
        ["sslcert"] = "PGSSLCERT",
        ["sslkey"] = "PGSSLKEY",
        ["sslrootcert"] = "PGSSLROOTCERT",
        ["gssencmode"] = "PGGSSENCMODE",
        ["channel_binding"] = "PGCHANNELBINDING",
    };

    public static Dictionary<string, string> Of(string url, string? password)
    {
        var keywords = new Dictionary<string, string>();
        void Offer(string key, string? value)
        {
            if (!string.IsNullOrEmpty(value))
            {
                keywords.TryAdd(key, value);
            }
        }

        Offer("password", password);
        foreach (var (key, value) in InUrl(url))
        {
            Offer(Variables.ContainsKey(key) ? key : throw ConnectionMessages.UnknownParameter(key, Variables.Keys), value);
        }

        Offer("service", Environment.GetEnvironmentVariable(Variables["service"]));
        foreach (var (key, value) in keywords.TryGetValue("service", out string? service) ? InService(service) : [])
        {
            Offer(key, value);
        }

        foreach (var (key, variable) in Variables)
        {
            Offer(key, Environment.GetEnvironmentVariable(variable));
        }

        return keywords;
    }

    /// <summary>The parameters come first, since they overrule the rest.</summary>
    private static IEnumerable<(string Key, string Value)> InUrl(string url)
    {
        var parts = Url().Match(url) is { Success: true } match ? match.Groups : throw ConnectionMessages.Malformed();
        foreach (string pair in parts["query"].Value.Split('&', StringSplitOptions.RemoveEmptyEntries))
        {
            yield return pair.Split('=', 2) is [var key, var value]
                ? (key, Uri.UnescapeDataString(value))
                : throw ConnectionMessages.Malformed();
        }

        foreach (string key in new[] { "user", "host", "port", "dbname" })
        {
            yield return (key, Uri.UnescapeDataString(parts[key].Value));
        }
    }

    private static IEnumerable<(string Key, string Value)> InService(string service)
    {
        string usersOwn = OperatingSystem.IsWindows()
            ? Path.Join(Environment.GetFolderPath(Environment.SpecialFolder.ApplicationData), "postgresql", ".pg_service.conf")
            : Path.Join(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".pg_service.conf");
        string[] files =
        [
            Environment.GetEnvironmentVariable("PGSERVICEFILE") ?? usersOwn,
            Path.Join(Environment.GetEnvironmentVariable("PGSYSCONFDIR") ?? "/etc/postgresql-common", "pg_service.conf"),
        ];
        string[] lines = [.. files.Where(File.Exists).SelectMany(File.ReadLines).Select(line => line.Trim())];
        int heading = Array.IndexOf(lines, $"[{service}]");
        if (heading < 0)
        {
            throw ConnectionMessages.NoService(service);
        }

        return
            from line in lines.Skip(heading + 1).TakeWhile(line => !line.StartsWith('['))
            let pair = line.Split('=', 2, StringSplitOptions.TrimEntries)
            where pair.Length == 2
            select (pair[0], pair[1]);
    }

    [GeneratedRegex("""
        ^\w+:// (?:(?<user>[^/?]*)@)? (?:\[(?<host>[^\]]+)\]|(?<host>[^:/?]*)) (?::(?<port>[0-9]*))?
        (?:/(?<dbname>[^?]*))? (?:\?(?<query>.*))? $
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Url();
}
