using Isaar.Graph.Common;
using Isaar.Graph.Formats.Terms;
using Isaar.Graph.Formats.Xml;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Eac;

/// <summary>Reads <c>relations</c> into 5.3 and chapter 6.</summary>
internal static class RelationsArea
{
    /// <summary>Marks, in our exports, a relation that only the record at its other end states.</summary>
    public const string Converse = "isaar:converse";

    private static readonly HashSet<string> StandardTypes = new(StringComparer.OrdinalIgnoreCase)
    {
        "associative",
        "family",
        "hierarchical",
        "hierarchical-parent",
        "hierarchical-child",
        "temporal",
        "temporal-earlier",
        "temporal-later",
        "creatorOf",
        "subjectOf",
        "other",
    };

    public static AuthorityRecord Read(SourceElement identity, AuthorityRecord record, EacContext context)
    {
        var relations = record.Relations.ToList();
        var resources = record.Resources.ToList();
        var functions = record.Functions.ToList();
        var sameAs = record.SameAs.ToList();
        foreach (
            var element in identity
                .Children.Where(child => child.Name is "relations" or "alternativeSet")
                .SelectMany(holder => holder.Children)
        )
        {
            if (
                element.Name
                is not ("relation" or "cpfRelation" or "resourceRelation" or "functionRelation" or "setComponent")
            )
            {
                continue;
            }

            var link = new Link(element, record.RecordId, context);
            var name = link.Names.FirstOrDefault();
            if (link.EntryType == Converse)
            {
                element.Skip();
                context.Add(Severity.Info, new Message("eac-converse-left"), "5.3", element);
            }
            else if (name is null && link.Identifiers.Count == 0 && ProseReader.Note(element, context) is null)
            {
                var wording = string.Concat(link.Types.Concat(link.Roles).Select(word => $" '{word}'"));
                context.Add(Severity.Warning, new Message("relation-names-nothing", wording), "5.3.1", element);
            }
            else if (
                element.Name == "resourceRelation"
                || link.TargetType == "resource"
                || (
                    link.TargetType is null or "agent"
                    && link.Types is ["creatorOf" or "subjectOf", ..]
                    && element.Name == "relation"
                )
            )
            {
                resources.Add(Resource(link, context));
            }
            else if (element.Name == "functionRelation" || link.TargetType == "function")
            {
                functions.Add(
                    new()
                    {
                        Terms =
                        [
                            .. link
                                .Names.DefaultIfEmpty(link.Identifiers.FirstOrDefault())
                                .OfType<string>()
                                .Select(text => new DescriptorTerm
                                {
                                    Text = text,
                                    Url = link.Identifiers.FirstOrDefault(),
                                }),
                        ],
                        Role = link.Types.Count > 0 ? string.Join("; ", link.Types) : null,
                        Places = EacContext.Places(element),
                        Dates = context.Dates(element),
                        Note = ProseReader.Note(element, context),
                    }
                );
            }
            else if (
                element.Name == "setComponent"
                || link.Types.Exists(type =>
                    type.Equals("identity", StringComparison.OrdinalIgnoreCase) || type == "sameAs"
                )
            )
            {
                sameAs.Add(
                    new()
                    {
                        Text = name is null ? null : string.Join("; ", link.Names),
                        Url = link.Identifiers.FirstOrDefault(),
                        Dates = context.Dates(element),
                        Note = ProseReader.Note(element, context),
                    }
                );
            }
            else
            {
                relations.Add(Relation(link, context));
            }
        }

        return record with
        {
            Relations = [.. relations],
            Resources = [.. resources],
            Functions = [.. functions],
            SameAs = [.. sameAs],
        };
    }

    private static Relation Relation(Link link, EacContext context)
    {
        var element = link.Element;
        var stated = Vocabulary.Relation(link.Types.Find(StandardTypes.Contains));
        var worded = link.Types.Where(type => !StandardTypes.Contains(type)).ToList();
        if (link.EntryType is { } entryType && Vocabulary.Relation(entryType) is not null)
        {
            worded.Add(entryType);
        }

        var role = link.Roles.Count > 0 ? string.Join("; ", link.Roles) : null;
        var meanings = worded
            .Select(type => Vocabulary.Relation(type))
            .Append(Vocabulary.Relation(role))
            .OfType<RelationMeaning>()
            .ToList();
        var category = (stated ?? meanings.FirstOrDefault())?.Category ?? RelationCategory.Associative;

        // The "parent" of a hierarchical relation is a superior, not a father.
        var finer = meanings.Find(meaning =>
            (meaning.Kind is not null || meaning.Direction != Direction.Unstated)
            && (
                meaning.Category != RelationCategory.Family
                || category is RelationCategory.Family or RelationCategory.Associative
            )
        );
        var direction = (stated?.Direction ?? Direction.Unstated, context.Options.Profile) switch
        {
            (Direction.Unstated, _) or (_, ProducerProfile.Atom) => finer?.Direction ?? Direction.Unstated,
            (var way, ProducerProfile.Archivesspace or ProducerProfile.Reversed) => way.Reversed(),
            (var way, _) => way,
        };
        if (stated is null && meanings.Count == 0)
        {
            var cause =
                worded.Count > 0
                    ? new Message("part-relation-type-unknown", worded[0])
                    : new Message("part-relation-untyped");
            context.Add(Severity.Info, new Message("relation-counted-associative", cause), "5.3.2", element);
        }

        return new()
        {
            Target = new()
            {
                Names = [.. link.Names],
                Identifiers = [.. link.Identifiers],
                EntityType = Vocabulary.EntityType(link.TargetType),
            },
            Category = category,
            CategoryText = worded.Count > 0 ? string.Join("; ", worded) : null,
            Kind = finer?.Kind
                ?? (finer is not null && finer.Category != category ? finer.Category.DirectedKind() : null),
            Direction = direction,
            Role = role,
            RoleOf = role is null ? null : RoleHolder.Target,
            Description = ProseReader.Note(element, context),
            Dates = context.Dates(element),
            Places = EacContext.Places(element),
        };
    }

    private static ResourceRelation Resource(Link link, EacContext context)
    {
        var wordings = link.Types.Concat(link.Roles).ToList();

        // AtoM puts its event type where others put the type of the resource.
        var role = link.TargetType == "resource" ? null : link.TargetType;
        if (role is not null && Vocabulary.Natures(role).Count > 0)
        {
            wordings.Add(role);
            role = null;
        }

        var natures = wordings.SelectMany(wording => Vocabulary.Natures(wording)).Distinct().ToList();
        var wrapped =
            link.Names.Count > 0
                ? null
                : link
                    .Element.Child("objectXMLWrap")
                    ?.Descendants()
                    .FirstOrDefault(each => each.Name is "unittitle" or "title");
        var dates = context.Dates(link.Element);
        return new()
        {
            Title = link.Names.Count > 0 ? string.Join("; ", link.Names) : wrapped?.Text(),
            Identifiers = [.. link.Identifiers],
            Type = link.EntryType ?? role,
            Natures = [.. natures.Where(nature => nature != ResourceNature.Other || natures.Count == 1)],
            NatureText = string.Join(
                "; ",
                wordings.Where(wording =>
                    !StandardTypes.Contains(wording) && Spelling.Parse<ResourceNature>(wording)?.Spelled() != wording
                )
            )
                is { Length: > 0 } text
                ? text
                : null,
            Description = ProseReader.Note(link.Element, context),
            Dates = [.. dates.Where(date => date.Label != "resource")],
            ResourceDates =
            [
                .. dates.Where(date => date.Label == "resource").Select(date => date with { Label = null }),
            ],
        };
    }

    /// <summary>What both versions say of the other end, in one shape.</summary>
    private sealed class Link
    {
        public Link(SourceElement element, string? recordId, EacContext context)
        {
            Element = element;
            var target = element.Child("targetEntity");
            var entries = (target ?? element)
                .Children.Where(child => child.Name is "relationEntry" or "componentEntry" or "part")
                .ToList();
            var hasFull = entries.Exists(entry => entry["localType"] == "full");
            var parts = new List<string>();
            Identify(element["href"] ?? target?["valueURI"]);
            foreach (var entry in entries)
            {
                var type = entry["localType"];
                if (
                    type?.ToLowerInvariant() is "identifier" or "id" or "isbn" or "issn" or "unitid"
                    || (entry.Nodes is [string raw] && raw.StartsWith('#') && !raw.Contains(' '))
                )
                {
                    Identify(entry.Text());
                    EntryType ??= type is "isbn" or "issn" ? type : null;
                }
                else if (!hasFull || type is "full" or "otherName")
                {
                    EntryType ??= type is "full" or "otherName" ? null : type;
                    if (entry.Text() is { } text)
                    {
                        (target is null || type == "otherName" ? Names : parts).Add(text);
                    }

                    // Some producers give the other record's identifier as the entry's own.
                    if (
                        Identifiers.Count == 0
                        && entry["id"] is { Length: > 3 } id
                        && id.Length == recordId?.Length
                        && id[..3] == recordId[..3]
                    )
                    {
                        Identify(id);
                    }
                }
            }

            if (parts.Count > 0)
            {
                Names.Insert(0, IdentityArea.Join(parts));
            }

            if (
                Identifiers.Count == 0
                && target?["target"] is { } reference
                && context.ById(reference.Split(' ')[0]) is null
            )
            {
                Identify(reference);
            }

            if (Names.Count == 0 && (element["title"] ?? element["linkTitle"]) is { } title)
            {
                Names.Add(title);
            }

            TargetType = LocalName(target?["targetType"] ?? element["role"]);
            AddType(element["cpfRelationType"] ?? element["resourceRelationType"] ?? element["functionRelationType"]);
            AddType(element["arcrole"]);
            foreach (var type in element.All("relationType"))
            {
                AddType(type.Text() ?? type["valueURI"]);
            }

            Roles = [.. element.All("targetRole").Select(role => role.Text()).OfType<string>()];
        }

        public SourceElement Element { get; }

        public List<string> Names { get; } = [];

        public List<string> Identifiers { get; } = [];

        public List<string> Types { get; } = [];

        public List<string> Roles { get; }

        public string? TargetType { get; }

        public string? EntryType { get; }

        private static string? LocalName(string? term) =>
            term is not null
            && (term.StartsWith("http", StringComparison.Ordinal) || term.StartsWith("rico:", StringComparison.Ordinal))
            && term[(term.AsSpan().LastIndexOfAny('#', '/', ':') + 1)..] is { Length: > 0 } local
                ? local
                : term;

        private void AddType(string? term)
        {
            if (LocalName(term) is { } type && !Types.Contains(type))
            {
                Types.Add(type);
            }
        }

        private void Identify(string? identifier)
        {
            if (identifier?.TrimStart('#') is { Length: > 0 } value && !Identifiers.Contains(value))
            {
                Identifiers.Add(value);
            }
        }
    }
}
