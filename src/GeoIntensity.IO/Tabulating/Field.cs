using System.Globalization;

namespace GeoIntensity.IO.Tabulating;

internal enum FieldType
{
    Text,
    Integer,
    Real,

    /// <summary>A day, which <see cref="Field.Text"/> gives in ISO form.</summary>
    Date,
}

/// <summary>One row of a table.</summary>
/// <param name="Layer">The layer that it comes from.</param>
/// <param name="Cell">The cell, or the zone as one large cell. Its geometry may be made anew on each access.</param>
/// <param name="Index">Its position among the layer's cells or zones.</param>
/// <param name="Period">In a series, the period's position.</param>
internal readonly record struct TableRow(CellLayer Layer, CellResult Cell, int Index, int Period = 0);

/// <summary>One column of a table, the same in every format.</summary>
/// <param name="Name">Ours have at most ten characters, for a shapefile.</param>
/// <param name="Type">What it holds.</param>
/// <param name="Alias">What QGIS shows in place of the name.</param>
internal sealed record Field(string Name, FieldType Type, string Alias)
{
    /// <summary>The value of a text or date field.</summary>
    public Func<TableRow, string?> Text { get; init; } = _ => null;

    /// <summary>The value of a numeric field: finite, or null.</summary>
    public Func<TableRow, double?> Number { get; init; } = _ => null;

    /// <summary>Whether it comes from the user's own layer, where its name is <see cref="Alias"/>.</summary>
    public bool IsUsers { get; init; }

    public bool IsCovariate { get; init; }

    public bool IsNumeric => Type is FieldType.Integer or FieldType.Real;

    public static Field OfText(string name, string alias, Func<TableRow, string?> value) =>
        new(name, FieldType.Text, alias) { Text = value };

    public static Field OfDate(string name, string alias, Func<TableRow, string?> value) =>
        new(name, FieldType.Date, alias) { Text = value };

    public static Field OfInteger(string name, string alias, Func<TableRow, double?> value) =>
        new(name, FieldType.Integer, alias) { Number = value };

    /// <summary>A measure, rounded to the digits that files hold.</summary>
    public static Field OfReal(string name, string alias, Func<TableRow, double?> value) =>
        new(name, FieldType.Real, alias) { Number = row => Numbers.Stored(value(row)) };

    /// <summary>A number that keeps every digit.</summary>
    public static Field OfExact(string name, string alias, Func<TableRow, double?> value) =>
        new(name, FieldType.Real, alias) { Number = row => Numbers.Finite(value(row)) };

    /// <summary>A string, long, double, <see cref="DateOnly"/> or null.</summary>
    public object? ValueOf(TableRow row) => Type switch
    {
        FieldType.Text => Text(row),
        FieldType.Integer => (long?)Number(row),
        FieldType.Real => Number(row),
        _ => Text(row) is { } day ? DateOnly.ParseExact(day, "O", CultureInfo.InvariantCulture) : null,
    };
}
