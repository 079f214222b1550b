using System.Text.RegularExpressions;

namespace GeoIntensity.IO.Presenting.ReportText;

/// <summary>Web map tiles that a report's reader can switch on.</summary>
/// <param name="Template">Their address, with <c>{z}</c>, <c>{x}</c> and <c>{y}</c> or <c>{-y}</c>.</param>
/// <param name="Origin">The one server that the page may ask, in a form that is safe in its security policy.</param>
/// <param name="Credit">What the provider asks to have shown.</param>
internal sealed partial record Basemap(string Template, string Origin, string? Credit)
{
    public string Host => Origin[(Origin.IndexOf("//", StringComparison.Ordinal) + 2)..];

    /// <summary>Null where the address is no template of tiles on the web.</summary>
    public static Basemap? Parse(string address, string? credit)
    {
        // {s} picks one of several equal servers, and {r} asks for finer tiles. Neither is needed.
        string template = address.Trim()
            .Replace("{s}", "a", StringComparison.Ordinal)
            .Replace("{r}", "", StringComparison.Ordinal);
        bool Has(string part) => template.Contains(part, StringComparison.Ordinal);

        var server = Server().Match(template);
        bool isTemplate = Has("{z}") && Has("{x}") && (Has("{y}") || Has("{-y}"));
        return server.Success && isTemplate ? new Basemap(template, server.Value, credit) : null;
    }

    [GeneratedRegex("^(?i:https?)://[A-Za-z0-9][A-Za-z0-9.-]*(:[0-9]{1,5})?(?=[/?])", RegexOptions.CultureInvariant)]
    private static partial Regex Server();
}
