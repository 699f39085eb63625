using System.Text.RegularExpressions;
using Isaar.Graph.Common;
using Isaar.Graph.Dates;
using Isaar.Graph.Formats.Terms;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Vocabulary = Isaar.Graph.Formats.Terms.Vocabulary;

namespace Isaar.Graph.Formats.Marc;

/// <summary>Maps one UNIMARC authority record to ISAAR(CPF), and keeps count of what it leaves.</summary>
internal sealed partial class UnimarcAuthority(MarcRecord marc, string? defaultLanguage) : IMarcAuthority
{
    private const string TitleOrSubdivision = "tjxyz";
    private const string NameCodes = "abcdefgh";

    private readonly TrackedFields fields = new(marc);

    public Message? WhyNoAgent()
    {
        if (marc.Type is not (null or 'x'))
        {
            return new Message("part-marc-not-authority");
        }

        return marc.Fields.FirstOrDefault(field => field.Tag.StartsWith('2')) switch
        {
            null => new Message("part-marc-no-heading"),
            { Tag: "200" or "210" or "220" } name when name.First(TitleOrSubdivision) is null => null,
            { Tag: "200" or "210" or "220" } => new Message("part-marc-subdivided"),
            { Tag: "215" or "260" } => new Message("part-marc-places"),
            { Tag: ['2', '3' or '4', _] } => new Message("part-marc-works"),
            { Tag: "250" } => new Message("part-marc-topics"),
            { Tag: "280" } => new Message("part-marc-genres"),
            var other => new Message("part-marc-other-heading", other.Tag),
        };
    }

    public AuthorityRecord Read()
    {
        var heading = marc.Fields.First(field => field.Tag.StartsWith('2'));
        var general = fields.Values("100", "a").FirstOrDefault();
        var stated = general is { Length: >= 12 } ? LanguageCodes.ToTag(general[9..12]) : null;
        var language = stated ?? defaultLanguage;
        var (dates, ofActivity) = UnimarcDates.Existence(fields, heading, TypeOf(heading), language);
        var names = Names('2').ToList();
        var addresses = fields.Values("033", "a").Concat(fields.Values("856", "u")).Prepend(marc.Control("003"));
        return WithControl(language, stated) with
        {
            EntityType = TypeOf(heading),
            OtherEntityTypes = heading is { Tag: "210", Indicator: '1' } ? ["meeting"] : [],
            AuthorizedNames = [.. names.Take(1)],
            ParallelNames = [.. names.Skip(1).Concat(Names('7')).Distinct()],
            OtherNames = [.. Names('4').Distinct()],
            Identifiers =
            [
                .. fields.Values("010", "a").Select(isni => new Identifier(isni, "ISNI")),
                .. fields.Tagged("017", "a2").SelectMany(Identifiers),
            ],
            SameAs =
            [
                .. addresses.OfType<string>().Where(Claims.IsUrl).Distinct().Select(url => new Citation { Url = url }),
            ],
            DatesOfExistence = [.. dates],
            DatesOfActivity = ofActivity,
            History = [.. fields.Texts("340", "ab", language), .. fields.Texts("300", "a", language)],
            Places = [.. Terms("301", "a", "birth"), .. Terms("301", "b", "death"), .. Terms("102", "a", "country")],
            Functions = [.. Terms("340", "d")],
            Occupations = [.. Terms("340", "c")],
            LocalDescriptions = [.. Terms("101", "a", "language used")],
            Relations = [.. Agents('5', "0345").Select(field => RelationOf(field, language))],
        };
    }

    public IEnumerable<Message> Unmapped() =>
        marc
            .Fields.SelectMany(field =>
                field.Tag is ['4' or '5' or '7', ..] && field.First(TitleOrSubdivision) is not null
                    ? [new Message("part-marc-with-title", field.Tag)]
                    : fields.Unread(field)
            )
            .Distinct();

    private static EntityType TypeOf(MarcField field) =>
        field.Tag[1] switch
        {
            '0' => EntityType.Person,
            '2' => EntityType.Family,
            _ => EntityType.CorporateBody,
        };

    // UNIMARC leaves the punctuation to the program, but some catalogues type it.
    private static string NameOf(MarcField field)
    {
        var isPerson = TypeOf(field) == EntityType.Person;
        var main = Bare(field.All(isPerson ? "ab" : "abgh"));
        var qualifiers = Bare(field.All(isPerson ? "gfc" : "cdef")).ToList();
        var name = string.Join(isPerson ? ", " : ". ", main);
        name = isPerson && field.First("d") is { } numeral ? $"{name} {numeral}" : name;
        return qualifiers.Count == 0 || name.Length == 0 ? name : $"{name} ({string.Join(" ; ", qualifiers)})";

        static IEnumerable<string> Bare(IEnumerable<string> parts) =>
            parts.Select(part => TypedPunctuation().Replace(part, "$1")).Where(part => part.Length > 0);
    }

    private static IEnumerable<Identifier> Identifiers(MarcField field) =>
        field.All("a").Select(value => new Identifier(value, field.First("2")));

    private static Relation RelationOf(MarcField field, string? language)
    {
        var phrase = field.First("0")?.TrimEnd(':', ' ');
        var period = PeriodInPhrase().Match(phrase ?? "");
        var dates = period.Success ? DateReader.Read(period.Groups[1].Value, language) : null;
        var target = new RelatedEntity
        {
            Names = [NameOf(field)],
            Identifiers = [.. field.All("3")],
            EntityType = TypeOf(field),
        };
        return (Meaning(field.First("5") ?? "") ?? Vocabulary.Relation(phrase)).To(target) with
        {
            Role = phrase,
            Dates = dates?.Period is null ? [] : [dates],
        };
    }

    // The first position of $5 relates two names, and the third or fourth two agents. Each says what the other one is.
    private static RelationMeaning? Meaning(string codes) =>
        (
            codes.FirstOrDefault(),
            codes.Skip(2).Take(2).LastOrDefault(code => char.IsAsciiLetter(code) && code != 'x')
        ) switch
        {
            (_, 'c') => RelationKind.Descent.Going(Direction.Outgoing),
            (_, 'd') => RelationKind.Descent.Going(Direction.Incoming),
            (_, 'e') => RelationKind.Marriage.Going(Direction.Unstated),
            (_, 'g') => RelationKind.Parenthood.Going(Direction.Incoming),
            (_, 'h') => RelationKind.Parenthood.Going(Direction.Outgoing),
            (_, 'j') => RelationKind.Sibling.Going(Direction.Unstated),
            (_, 'k') => RelationKind.Membership.Going(Direction.Outgoing),
            (_, 'l') => RelationKind.Membership.Going(Direction.Incoming),
            (_, 'm') => RelationKind.Foundation.Going(Direction.Incoming),
            (_, 'n') => RelationKind.Foundation.Going(Direction.Outgoing),
            (_, 's') => RelationKind.Ownership.Going(Direction.Incoming),
            (_, 't') => RelationKind.Ownership.Going(Direction.Outgoing),
            (_, 'p') or ('h', _) => Vocabulary.Relation("hierarchical-child"),
            (_, 'q') or ('g', _) => Vocabulary.Relation("hierarchical-parent"),
            ('a', _) => Vocabulary.Relation("temporal-earlier"),
            ('b', _) => Vocabulary.Relation("temporal-later"),
            _ => null,
        };

    private AuthorityRecord WithControl(string? language, string? stated)
    {
        var id = marc.Control("001");
        var keepers = fields
            .Tagged("801", "ab")
            .Select(field => field.First("b"))
            .Append(marc.Control("003"))
            .OfType<string>()
            .Where(code => !Claims.IsUrl(code));

        // The Bibliothèque nationale de France cites its record FRBNF123456789 as 12345678.
        var cited = id is { Length: 14 } && id.StartsWith("FRBNF", StringComparison.Ordinal) ? id[5..13] : null;
        return new()
        {
            RecordId = id,
            OtherRecordIds =
            [
                .. cited is null ? [] : new[] { new Identifier(cited) },
                .. fields.Tagged("035", "a2").SelectMany(Identifiers),
            ],
            Institutions = [.. keepers.Distinct().Select(code => new Institution(Code: code))],
            Rules = [.. fields.Values("152", "a").Select(rules => new Citation { Abbreviation = rules, Text = rules })],
            Status = marc.Status,
            LevelOfDetail = marc.Leader.ElementAtOrDefault(17) == '3' ? LevelOfDetail.Partial : null,
            MaintenanceEvents = marc.LastChange,
            Languages = stated is null ? [] : [new() { Language = stated }],
            Sources =
            [
                .. fields
                    .Tagged("810", "abu")
                    .Select(field => new Citation { Text = field.Joined("ab"), Url = field.First("u") }),
            ],
            MaintenanceNotes = [.. fields.Texts("830", "a", language)],
        };
    }

    private IEnumerable<MarcField> Agents(char block, string moreCodes) =>
        fields
            .Tagged([$"{block}00", $"{block}10", $"{block}20"], _ => NameCodes + moreCodes)
            .Select(WithNonSortWords)
            .Where(field => field.First(TitleOrSubdivision) is null && NameOf(field).Length > 0);

    // The Sudoc puts an @ before the first word that counts in sorting.
    private static MarcField WithNonSortWords(MarcField field) =>
        field with
        {
            Subfields =
            [
                .. field.Subfields.Select(subfield =>
                    subfield.Code == 'a'
                        ? (
                            subfield.Code,
                            SortStart().Replace(subfield.Text, $"{MarcField.NonSortStart}$1{MarcField.NonSortEnd}")
                        )
                        : subfield
                ),
            ],
        };

    private IEnumerable<Name> Names(char block) =>
        Agents(block, "0").Select(field => field.ToName(NameOf) with { Type = field.First("0")?.TrimEnd(':', ' ') });

    private IEnumerable<Descriptor> Terms(string tag, string code, string? role = null) =>
        fields.Values(tag, code).Select(text => new Descriptor { Terms = [new() { Text = text }], Role = role });

    [GeneratedRegex(@"^[,.; ]*\(([^()]*)\)[,.; ]*$|^[,; ]+|[,;: ]+$")]
    private static partial Regex TypedPunctuation();

    [GeneratedRegex(@"^(\p{L}{1,4}[ '’]|)@")]
    private static partial Regex SortStart();

    [GeneratedRegex(@"\(([^()]*[0-9]{4}[^()]*)\)")]
    private static partial Regex PeriodInPhrase();
}
