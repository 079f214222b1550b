namespace GeoIntensity.IO.Messages;

/// <summary>What reading says of a layer of treated sites.</summary>
internal static class ImpactSiteMessages
{
    public static readonly OptionMention TreatedId = new() { Name = "--treated-id" };
    public static readonly OptionMention AtField = new() { Name = "--at-field" };
    public static readonly OptionMention Where = new() { Name = "--treated-where" };

    private static readonly DiagnosticCode SiteField =
        new("site-field", "A treated feature lacks its name or its first day, or has only a month or year for that day.");

    public static GeoIntensityException NoId(string file, Sentence place, string field) => SiteField.InputError(
        $"In {file}, {place} has no {field:quote}. Give every site a name, or name another column with `--treated-id`.");

    public static GeoIntensityException NoDate(string file, Sentence cited, string field) => SiteField.InputError(
        $"In {file}, {cited} in the column {field:quote} is no date. Give every site its first day, or leave out those "
        + $"without one with `--treated-where`.");

    public static Diagnostic VagueDates(int features, string field) => SiteField.Warning(
        $"The column {field:quote} names a whole week, month or year for {features:#feature}. Its first day is taken, "
        + $"which understates an effect that began later.");

    public static Diagnostic NamedBy(string field) =>
        TableMessages.FieldChosen.Note($"Sites are named by {field:quote}; `--treated-id` takes another field.");
}
