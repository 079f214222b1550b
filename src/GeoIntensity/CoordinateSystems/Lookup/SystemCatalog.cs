using GeoIntensity.CoordinateSystems.Catalog;
using GeoIntensity.CoordinateSystems.Datums;
using GeoIntensity.CoordinateSystems.Projections;
using GeoIntensity.CoordinateSystems.WellKnownText;
using static GeoIntensity.Messages.CoordinateSystemMessages;

namespace GeoIntensity.CoordinateSystems.Lookup;

/// <summary>The horizontal systems of EPSG and Esri.</summary>
internal static class SystemCatalog
{
    /// <summary>In degrees, about a metre.</summary>
    private const double SameMeridian = 1e-5;

    private static readonly Table Redirects = new("redirects");

    /// <summary>The system with an id such as <c>EPSG:2913</c>, or its horizontal part; null for an unknown id.</summary>
    /// <exception cref="GeoIntensityException">It cannot be transformed.</exception>
    public static Georeference? Find(string id)
    {
        if (SystemRow.Find(id) is { } row)
        {
            return new Georeference(Read(row));
        }

        return Redirects.Row(id) switch
        {
            null => null,
            [_, "", var name, var kind] => throw OtherKind(id, name, kind),
            var redirect => Find(redirect[1]),
        };
    }

    public static bool Knows(string id) => SystemRow.Find(id) is not null || Redirects.Row(id) is not null;

    /// <summary>
    /// The entry equivalent to a system: the one with its stated code, else its name, else the first current one.
    /// </summary>
    public static Georeference? Match(Georeference system, string? statedId)
    {
        var onSameDatum = OnSameDatum(system, statedId);
        var isSettled = onSameDatum?.Definition.Id is { } id
            && (id == statedId || id.StartsWith("EPSG", StringComparison.Ordinal));
        return isSettled ? onSameDatum : OnRenamedDatum(system, statedId) ?? onSameDatum;
    }

    private static Georeference? OnSameDatum(Georeference system, string? statedId)
    {
        if (system.Definition.Base?.Datum is not { Id: { } datum, StatedShift: null })
        {
            return null;
        }

        var name = system.Definition.Name.Official;
        return SystemRow.OnDatum(datum, isProjected: !system.IsGeographic)
            .Where(row => CouldBe(row, system.Definition))
            .OrderBy(row => row.Id != statedId)
            .ThenBy(row => !row.IsEpsg)
            .ThenBy(row => row.IsEpsg && row.IsDeprecated)
            .ThenBy(row => !row.Name.Matches(name))
            .Select(TryRead)
            .FirstOrDefault(entry => entry?.IsEquivalentTo(system) == true);
    }

    /// <summary>
    /// EPSG moves systems from a datum such as ETRS89 to a national version of it, so a file that is older or newer than
    /// the catalogue gives another datum under the same code or name. The coordinates are the same.
    /// </summary>
    private static Georeference? OnRenamedDatum(Georeference system, string? statedId)
    {
        var geographic = system.Definition.Base!;
        var named = SystemRow.Named(system.Definition.Name.Official, isProjected: !system.IsGeographic);
        foreach (var row in named.Prepend(SystemRow.Find(statedId)).OfType<SystemRow>().Where(row => row.IsEpsg))
        {
            var datum = row.Base.Datum;
            var mayBeTheSame = geographic.Datum.Id is null
                ? row.Id == statedId
                : IsModern(datum) && IsModern(geographic.Datum);
            if (mayBeTheSame && datum.HasFigureOf(geographic.Datum) && TryRead(row) is { } entry)
            {
                var moved = entry.Definition with { Base = row.Base with { Datum = geographic.Datum } };
                if (new Georeference(moved).IsEquivalentTo(system))
                {
                    return entry;
                }
            }
        }

        return null;
    }

    /// <summary>Whether a datum is published as the same as WGS 84.</summary>
    private static bool IsModern(Datum datum) =>
        datum.IsWgs84 || (DatumCatalog.ShiftsOf(datum) is [_, ..] shifts && shifts.TrueForAll(shift => shift.MovesNothing));

    /// <summary>A cheap test that spares building hundreds of projections on a busy datum.</summary>
    private static bool CouldBe(SystemRow row, Definition definition)
    {
        if (definition.Method is null || row.Parameters is not { } parameters)
        {
            return true;
        }

        var apart = parameters[ProjectionParameter.Longitude] - definition.Parameters[ProjectionParameter.Longitude];
        return Math.Abs(Math.IEEERemainder(apart, 360)) < SameMeridian;
    }

    private static Georeference? TryRead(SystemRow row)
    {
        try
        {
            return new Georeference(Read(row));
        }
        catch (GeoIntensityException)
        {
            return null;
        }
    }

    private static Definition Read(SystemRow row)
    {
        var label = $"{row.Id} ({row.Name.Official})";
        if (ReasonToRefuse(row.Id) is { } reason)
        {
            throw Refusal(label, reason);
        }

        var geographic = row.Base;
        var entry = new Definition(row.Name, geographic) { Id = row.Id, AreaOfUse = row.AreaOfUse };
        if (!row.IsProjected)
        {
            return entry;
        }

        if (row.Parameters is not { } parameters)
        {
            var written = WktReader.Read(WktNode.Parse(row.Method));
            return written with { Id = row.Id, Name = row.Name, Base = geographic, AreaOfUse = row.AreaOfUse };
        }

        return entry with
        {
            Method = ProjectionMethod.Find(row.Method, geographic.Datum.Ellipsoid)
                ?? throw Refusal(label, UnknownProjection(row.Method)),
            Parameters = parameters,
            Unit = row.Unit,
            Axes = row.Axes ?? throw Refusal(label, AxisOrder),
        };
    }

    /// <summary>The entries with a supported projection that the check against PROJ finds more than a metre off.</summary>
    private static string? ReasonToRefuse(string id) => id switch
    {
        "ESRI:53021" or "ESRI:53028" or "ESRI:54021" or "ESRI:54028" => WorldOnlyInPart,
        "EPSG:3752" => WithdrawnFor3994,
        "EPSG:4805" or "ESRI:102066" or "ESRI:104025" or "ESRI:104117" or "ESRI:104135" or "ESRI:104305" =>
            ShiftedDifferently,
        _ => null,
    };
}
