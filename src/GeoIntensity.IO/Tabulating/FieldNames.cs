using System.Text;

namespace GeoIntensity.IO.Tabulating;

/// <summary>Keeps the names of a table's fields apart, even for formats that ignore letter case.</summary>
internal static class FieldNames
{
    /// <summary>The columns that formats add for themselves.</summary>
    private static readonly string[] Reserved = ["fid", "geom", "wkt"];

    /// <summary>The further fields, each with a suffix where one of ours has its name.</summary>
    public static Field[] Beside(IEnumerable<Field> ours, IEnumerable<Field> further) =>
        Apart([.. further], ours.Select(field => field.Name).Concat(Reserved), int.MaxValue);

    /// <summary>The fields, with names cut to so many bytes of UTF-8.</summary>
    public static Field[] Shortened(IReadOnlyList<Field> fields, int bytes) => Apart([.. fields], [], bytes);

    private static Field[] Apart(Field[] fields, IEnumerable<string> reserved, int bytes)
    {
        var taken = new HashSet<string>(reserved, StringComparer.OrdinalIgnoreCase);

        // A name that can stay as it is has first claim.
        bool[] stays = Array.ConvertAll(fields, field => Cut(field.Name, bytes) == field.Name && taken.Add(field.Name));
        string FreeName(string wanted)
        {
            string name = Cut(wanted, bytes);
            for (int number = 2; !taken.Add(name); number++)
            {
                string suffix = "_" + Numbers.Exact(number);
                name = Cut(wanted, bytes - suffix.Length) + suffix;
            }

            return name;
        }

        return [.. fields.Select((field, i) => stays[i] ? field : field with { Name = FreeName(field.Name) })];
    }

    private static string Cut(string name, int bytes)
    {
        var kept = new StringBuilder();
        foreach (var rune in name.EnumerateRunes().TakeWhile(rune => (bytes -= rune.Utf8SequenceLength) >= 0))
        {
            kept.Append(Rune.IsControl(rune) ? "_" : rune.ToString());
        }

        return kept.Length == 0 ? "field" : kept.ToString();
    }
}
