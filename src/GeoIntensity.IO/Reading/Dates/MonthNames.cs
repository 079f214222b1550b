using GeoIntensity.IO.Reading.Values;

namespace GeoIntensity.IO.Reading.Dates;

/// <summary>Month names and their abbreviations in the main languages, without ICU.</summary>
internal static class MonthNames
{
    private const int Shortest = 3;
    private const int Longest = 14;

    private static readonly string[] Names =
    [
        "january janvier januar janner januari enero janeiro gennaio stycznia styczen января январь ocak",
        "february fevrier februar februari febrero fevereiro febbraio lutego luty февраля февраль subat",
        "march mars marz maerz mrz maart mrt marts marzo marco marca marzec maret марта mart",
        "april avril abril aprile kwietnia kwiecien апреля апрель nisan",
        "may mai mei maj mayo maio maggio maja мая маи mayis",
        "june juin juni junio junho giugno czerwca czerwiec июня июнь haziran",
        "july juillet juli julio julho luglio lipca lipiec июля июль temmuz",
        "august aout augustus augusti agosto agustus sierpnia sierpien августа agustos",
        "september septembre septiembre setiembre setembro settembre wrzesnia wrzesien сентября сентябрь eylul",
        "october octobre oktober octubre outubro ottobre pazdziernika октября октябрь ekim",
        "november novembre noviembre novembro listopada ноября ноябрь kasim",
        "december decembre dezember desember diciembre dezembro dicembre grudnia grudzien декабря декабрь aralik",
    ];

    private static readonly string[] ThaiNames =
    [
        "มกราคม ม.ค.", "กุมภาพันธ์ ก.พ.", "มีนาคม มี.ค.", "เมษายน เม.ย.", "พฤษภาคม พ.ค.", "มิถุนายน มิ.ย.",
        "กรกฎาคม ก.ค.", "สิงหาคม ส.ค.", "กันยายน ก.ย.", "ตุลาคม ต.ค.", "พฤศจิกายน พ.ย.", "ธันวาคม ธ.ค.",
    ];

    private static readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> Months =
        Index().GetAlternateLookup<ReadOnlySpan<char>>();

    /// <summary>The text with a Thai month's name in English, since its vowel marks and dots would split the word.</summary>
    public static ReadOnlySpan<char> WithoutThai(ReadOnlySpan<char> text)
    {
        var month = text.ContainsAnyInRange('ก', 'ฮ') ? 0 : ThaiNames.Length;
        for (; month < ThaiNames.Length; month++)
        {
            foreach (var name in ThaiNames[month].Split(' '))
            {
                if (text.IndexOf(name) is >= 0 and var at)
                {
                    return $"{text[..at]} {Names[month].AsSpan(0, Shortest)} {text[(at + name.Length)..]}".AsSpan().Trim();
                }
            }
        }

        return text;
    }

    /// <summary>The month from 1 to 12 that a word names or begins; 0 if there is none, or more than one.</summary>
    public static int Find(ReadOnlySpan<char> word)
    {
        if (word.Length is < Shortest or > Longest)
        {
            return 0;
        }

        Span<char> folded = stackalloc char[word.Length];
        for (var at = 0; at < word.Length; at++)
        {
            folded[at] = Spelling.Fold(word[at]);
        }

        return Months.TryGetValue(folded, out var month) ? month : 0;
    }

    private static Dictionary<string, int> Index()
    {
        var months = new Dictionary<string, int>();
        for (var month = 1; month <= 12; month++)
        {
            foreach (var name in Names[month - 1].Split(' '))
            {
                for (var length = Shortest; length <= name.Length; length++)
                {
                    months[name[..length]] = months.GetValueOrDefault(name[..length], month) == month ? month : 0;
                }
            }
        }

        return months;
    }
}
