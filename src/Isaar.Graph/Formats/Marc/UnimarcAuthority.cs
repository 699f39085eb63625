using System.Text.RegularExpressions;
using Isaar.Graph.Common;
using Isaar.Graph.Formats.Terms;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Text;

namespace Isaar.Graph.Formats.Marc;

/// <summary>Maps one UNIMARC authority record to ISAAR(CPF), and keeps count of what it leaves.</summary>
internal sealed partial class UnimarcAuthority(MarcRecord marc, string? defaultLanguage) : IMarcAuthority
{
    private const string TitleOrSubdivision = "tjxyz";
    private const string NameCodes = "abcdDefgh";

    private readonly TrackedFields fields = new(marc);

    public Message? WhyNoAgent()
    {
        // Some library systems give every authority record the leader of MARC 21.
        if (marc.Type is not (null or 'x' or 'z'))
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
        var addresses = fields
            .Values("033", "a")
            .Concat(fields.Values("856", "u"))
            .Concat(fields.Values("035", "a"))
            .Prepend(marc.Control("003"));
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
                .. OtherNumbers().Where(IsOfAgent),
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
            LocalDescriptions = [.. Genders(), .. Terms("101", "a", "language used")],
            Relations = [.. Agents('5', "0345").Select(field => RelationOf(field, TypeOf(heading), language))],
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
        if (TypeOf(field) == EntityType.Person)
        {
            var name = string.Join(", ", Bare(field.All("ab")));
            return Qualified(field.First("dD") is { } numeral ? $"{name} {numeral}" : name, field.All("gfc"));
        }

        // A qualifier belongs to the unit before it: "Paris (France). Conseil municipal".
        List<MarcField> units = [];
        foreach (var subfield in field.Subfields)
        {
            if (units.Count == 0 || subfield.Code == 'b')
            {
                units.Add(field with { Subfields = [] });
            }

            units[^1] = units[^1] with { Subfields = [.. units[^1].Subfields, subfield] };
        }

        var names = units.Select(unit => Qualified(Sentences(Bare(unit.All("abgh"))), unit.All("cdef")));
        return Sentences(names.Where(name => name.Length > 0));
    }

    private static string Sentences(IEnumerable<string> parts) =>
        parts.DefaultIfEmpty("").Aggregate((text, part) => text + (text.EndsWith('.') ? " " : ". ") + part);

    private static string Qualified(string name, IEnumerable<string> qualifiers) =>
        string.Join(" ; ", Bare(qualifiers)) is { Length: > 0 } text && name.Length > 0 ? $"{name} ({text})" : name;

    private static IEnumerable<string> Bare(IEnumerable<string> parts) =>
        parts.Select(part => TypedPunctuation().Replace(part, "$1")).Where(part => part.Length > 0);

    private static IEnumerable<Identifier> Identifiers(MarcField field) =>
        field.All("a").Select(value => new Identifier(value, field.First("2")));

    // The field 035 holds former numbers of the record, and in the Sudoc also the agent's numbers in the common registries.
    private static bool IsOfAgent(Identifier number) =>
        number.Scheme?.ToUpperInvariant() is "ISNI" or "ORCID" or "VIAF" or "WIKIDATA";

    private static Descriptor Term(string text, string? role) => new() { Terms = [new() { Text = text }], Role = role };

    // IdRef gives each record's address, which is a common stem and the record's number.
    private string? AddressStem()
    {
        var address = marc.Control("003");
        var id = marc.Control("001");
        var hasStem = id is not null && WebAddress.Is(address) && address!.EndsWith("/" + id, StringComparison.Ordinal);
        return hasStem ? address![..^id!.Length] : null;
    }

    private Relation RelationOf(MarcField field, EntityType own, string? language)
    {
        var stem = AddressStem();
        var target = new RelatedEntity
        {
            Names = [NameOf(field)],
            Identifiers = [.. field.All("3").Select(id => Claims.IsUrl(id) ? id : stem + id)],
            EntityType = TypeOf(field),
        };
        return UnimarcRelations.Read(field, own, target, language);
    }

    private IEnumerable<Identifier> OtherNumbers() => fields.Tagged("035", "a2").SelectMany(Identifiers);

    private IEnumerable<Descriptor> Genders() =>
        from codes in fields.Values("120", "a")
        where codes[0] is 'a' or 'b'
        select Term(codes[0] == 'a' ? "female" : "male", "gender");

    private AuthorityRecord WithControl(string? language, string? stated)
    {
        var id = marc.Control("001");

        // A shared file is one institution, whichever of its libraries made the record.
        var file = Uri.TryCreate(AddressStem(), UriKind.Absolute, out var stem) ? stem.Host : null;
        var keepers = fields
            .Tagged("801", "ab")
            .Select(field => field.First("b"))
            .Prepend(file)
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
                .. OtherNumbers().Where(number => !IsOfAgent(number)),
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
        Agents(block, "05").Select(field => field.ToName(NameOf) with { Type = UnimarcRelations.Phrase(field) });

    private IEnumerable<Descriptor> Terms(string tag, string code, string? role = null) =>
        fields.Values(tag, code).Where(text => text is not ("XX" or "und" or "|||")).Select(text => Term(text, role));

    [GeneratedRegex(@"^[,.; ]*\(([^()]*)\)[,.; ]*$|^[,; ]+|[,;: ]+$")]
    private static partial Regex TypedPunctuation();

    [GeneratedRegex(@"^(\p{L}{1,4}[ '’]|)@")]
    private static partial Regex SortStart();
}
