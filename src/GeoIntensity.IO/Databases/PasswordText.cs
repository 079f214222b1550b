using System.Text.RegularExpressions;

namespace GeoIntensity.IO.Databases;

/// <summary>Finds the password in a URL, or in a list of libpq's keywords such as GDAL takes.</summary>
internal static partial class PasswordText
{
    /// <summary>The text without its password, and the password with its percent signs decoded.</summary>
    public static (string Shown, string? Password) Split(string text)
    {
        int scheme = text.IndexOf("://", StringComparison.Ordinal);
        if (scheme < 0)
        {
            bool hasPassword = text.Contains("password", StringComparison.OrdinalIgnoreCase) && Keywords().IsMatch(text);
            return (hasPassword ? KeywordPassword().Replace(text, "") : text, null);
        }

        int partsStart = Parts().Match(text, scheme) is { Success: true } parts ? parts.Index : text.Length;
        string url = text[..partsStart];
        int queryStart = Query().Match(url, scheme) is { Success: true } found ? found.Index : url.Length;
        var (head, inHead) = SplitUser(url[..queryStart], scheme + "://".Length);
        var (query, inQuery) = SplitQuery(url[queryStart..]);
        string? password = inQuery ?? inHead;
        return (head + query + text[partsStart..], password is null ? null : Uri.UnescapeDataString(password));
    }

    /// <summary>The last @ ends the password, since people seldom escape the signs in one.</summary>
    private static (string Shown, string? Password) SplitUser(string head, int userStart)
    {
        // A web address has no password beyond its host, and that of map tiles may well end in "@2x.png".
        bool isWeb = head.StartsWith("http", StringComparison.OrdinalIgnoreCase);
        int hostEnd = isWeb && head.IndexOf('/', userStart) is >= 0 and var slash ? slash : head.Length;
        int at = head.AsSpan(0, hostEnd).LastIndexOf('@');
        int colon = head.IndexOf(':', userStart);
        return colon >= 0 && colon < at ? (head[..colon] + head[at..], head[(colon + 1)..at]) : (head, null);
    }

    private static (string Shown, string? Password) SplitQuery(string query)
    {
        if (query.Length == 0)
        {
            return ("", null);
        }

        const string Key = "password=";
        var pairs = NextParameter().Split(query[1..]).ToLookup(pair => pair.Contains(Key, StringComparison.OrdinalIgnoreCase));
        string? given = pairs[true].LastOrDefault(pair => pair.StartsWith(Key, StringComparison.OrdinalIgnoreCase));
        return (pairs[false].Any() ? "?" + string.Join('&', pairs[false]) : "", given?[Key.Length..]);
    }

    [GeneratedRegex(@"\|(?:layername|field|as|name|crs|where|beyond)=", RegexOptions.IgnoreCase)]
    private static partial Regex Parts();

    /// <summary>A question mark begins the parameters where no @ follows, or where libpq knows the key.</summary>
    [GeneratedRegex(@"\?(?=[^@]*$|(?:user|password|host|port|dbname|service|options|ssl\w+|\w+_\w+)=)", RegexOptions.IgnoreCase)]
    private static partial Regex Query();

    [GeneratedRegex(@"&(?=\w+=)")]
    private static partial Regex NextParameter();

    [GeneratedRegex(@"^PG:|\b(?:dbname|host|service)\s*=", RegexOptions.IgnoreCase)]
    private static partial Regex Keywords();

    [GeneratedRegex(@"\s*\b(?:ssl)?password\s*=\s*(?:'(?:\\.|[^'\\])*'|\S*)", RegexOptions.IgnoreCase)]
    private static partial Regex KeywordPassword();
}
