namespace GeoIntensity.IO.Presenting.ReportText;

/// <summary>What readers call a layer's zones and cells.</summary>
internal sealed class PlaceNames
{
    /// <summary>
    /// How publishers name a field of names, in part or at its end, as in <c>area_name</c> and <c>LAD23NM</c>.
    /// </summary>
    private static readonly string[] NameHints = ["name", "nom", "naam", "navn", "namn", "nazwa"];

    private readonly Dictionary<string, string> zoneNames = [];

    public PlaceNames(CellLayer layer)
    {
        Field = FieldOfNames(layer.Zones);
        foreach (var zone in layer.Zones)
        {
            string id = zone.Cell.Id;
            zoneNames[id] = TextOf(zone, Field) ?? (layer.Impact is null ? id : Words.Capitalized(id));
        }
    }

    /// <summary>The zones' own field that names them, where their ids are only codes; else null.</summary>
    public string? Field { get; }

    /// <summary>For a sentence or a list, where a bare number would read as a count.</summary>
    public string OfZone(string id) => (OnMap(id).Any(char.IsLetter) ? "" : "Zone ") + OnMap(id);

    public string OnMap(string id) => zoneNames.GetValueOrDefault(id, id);

    /// <summary>Such as "Main St, 77002"; null for a cell that has only its id.</summary>
    public string? OfCell(CellResult cell) => (cell.Place, cell.Zone) switch
    {
        ({ } place, { } zone) => $"{place}, {OfZone(zone)}",
        (null, { } zone) => OfZone(zone),
        _ => cell.Place,
    };

    /// <summary>
    /// What a cell or street is, and where, such as "A 2 km cell in Riverside". Its figures are then never taken for those of
    /// its zone.
    /// </summary>
    public string KindOf(CellResult cell, RunDescription run)
    {
        string kind = (cell.Street, run.CellSize) switch
        {
            ({ Kind: StreetKind.Junction }, _) => "A junction",
            ({ } street, _) => $"{Words.Distance(street.Length)} of street",
            (_, { } size) => WithArticle($"{Words.Distance(size.Value)} cell"),
            _ => "A cell",
        };
        return cell.Zone is { } zone ? $"{kind} in {OfZone(zone)}" : kind;
    }

    /// <summary>Eight, eleven and eighteen start with a vowel.</summary>
    private static string WithArticle(string size) =>
        (size is ['8', ..] or ['1', '1' or '8', ' ' or '.', ..] ? "An " : "A ") + size;

    private static string? FieldOfNames(IReadOnlyList<ZoneResult> zones)
    {
        static bool SoundsLikeName(string field) =>
            field.EndsWith("nm", StringComparison.OrdinalIgnoreCase)
            || Array.Exists(NameHints, hint => field.Contains(hint, StringComparison.OrdinalIgnoreCase));

        bool TellsApart(string field) =>
            zones.Select(zone => TextOf(zone, field)).OfType<string>().Distinct().Count() == zones.Count;

        bool areCodes = zones.Count > 0 && zones.All(zone => zone.Cell.Id.Any(char.IsAsciiDigit));
        return areCodes
            ? zones[0].Attributes.Select(pair => pair.Key).Where(SoundsLikeName).FirstOrDefault(TellsApart)
            : null;
    }

    private static string? TextOf(ZoneResult zone, string? field) =>
        zone.Attributes.FirstOrDefault(pair => pair.Key == field).Value is string { Length: > 0 } text ? text : null;
}
