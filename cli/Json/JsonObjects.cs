using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace GeoIntensity.Cli.Json;

/// <summary>The shapes that the tool's JSON is made of. What is unknown or not finite is null.</summary>
internal static class JsonObjects
{
    public static string Print(Action<Utf8JsonWriter> write)
    {
        var buffer = new ArrayBufferWriter<byte>();
        var layout = new JsonWriterOptions
        {
            Indented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        using (var json = new Utf8JsonWriter(buffer, layout))
        {
            write(json);
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    public static void Number(this Utf8JsonWriter json, string name, double? value)
    {
        if (value is { } number && double.IsFinite(number))
        {
            json.WriteNumber(name, number);
        }
        else
        {
            json.WriteNull(name);
        }
    }

    /// <summary>Text, a truth value, a list of texts, or a number of any type.</summary>
    public static void Value(this Utf8JsonWriter json, string name, object value)
    {
        switch (value)
        {
            case string text:
                json.WriteString(name, text);
                break;
            case bool flag:
                json.WriteBoolean(name, flag);
                break;
            case IEnumerable<string> texts:
                json.Strings(name, texts);
                break;
            default:
                json.Number(name, Convert.ToDouble(value, CultureInfo.InvariantCulture));
                break;
        }
    }

    public static void Object<T>(this Utf8JsonWriter json, string name, T? value, Action<T> members)
        where T : class
    {
        if (value is null)
        {
            json.WriteNull(name);
            return;
        }

        json.Object(name, () => members(value));
    }

    public static void Object(this Utf8JsonWriter json, string name, Action members)
    {
        json.WriteStartObject(name);
        members();
        json.WriteEndObject();
    }

    /// <summary>An object with one member for each item.</summary>
    public static void Map<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> member)
    {
        json.WriteStartObject(name);
        foreach (var item in items)
        {
            member(item);
        }

        json.WriteEndObject();
    }

    public static void Objects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> members)
    {
        json.WritePropertyName(name);
        json.Objects(items, members);
    }

    public static void Objects<T>(this Utf8JsonWriter json, IEnumerable<T> items, Action<T> members)
    {
        json.WriteStartArray();
        foreach (var item in items)
        {
            json.WriteStartObject();
            members(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    public static void Strings(this Utf8JsonWriter json, string name, IEnumerable<string> items)
    {
        json.WriteStartArray(name);
        foreach (string item in items)
        {
            json.WriteStringValue(item);
        }

        json.WriteEndArray();
    }

    /// <summary>The members <c>from</c> and <c>to</c>.</summary>
    public static void Dates(this Utf8JsonWriter json, DateSpan span)
    {
        json.WriteString("from", Wording.Iso(span.First));
        json.WriteString("to", Wording.Iso(span.Last));
    }

    public static void Dates(this Utf8JsonWriter json, string name, DateSpan? span)
    {
        if (span is { } days)
        {
            json.Object(name, () => json.Dates(days));
        }
        else
        {
            json.WriteNull(name);
        }
    }
}
