namespace Isaar.Api.Pages;

internal static class QueryExamples
{
    /// <summary>The keys of their titles, and their texts. The first suits any collection.</summary>
    public static IReadOnlyList<(string Title, string Text)> All { get; } =
    [
        (
            "The most connected",
            """
            SELECT ?entity ?name (COUNT(*) AS ?relations) {
              ?relation isaar:category ?category ;
                rico:relationConnects ?entity .
              ?entity rdfs:label ?name .
            }
            GROUP BY ?entity ?name
            ORDER BY DESC(?relations)
            LIMIT 20
            """
        ),
        (
            "Relations that began in a period",
            """
            SELECT ?relation ?name ?dates {
              ?relation isaar:category ?category ; isaar:earliestStart ?start ; isaar:dateText ?dates ;
                rico:relationConnects/rdfs:label ?name .
              FILTER (?start >= 18000101 && ?start <= 18991231)
            }
            ORDER BY ?start ?relation
            LIMIT 50
            """
        ),
        (
            "Successors at any distance",
            """
            SELECT ?earlier ?later ?successor {
              ?body a rico:CorporateBody ; rico:hasSuccessor+ ?successor ; rdfs:label ?earlier .
              ?successor rdfs:label ?later .
            }
            LIMIT 50
            """
        ),
        (
            "Entities by type",
            """
            SELECT ?type (COUNT(*) AS ?entities) {
              VALUES ?type { rico:CorporateBody rico:Person rico:Family }
              ?entity a ?type .
            }
            GROUP BY ?type
            """
        ),
        (
            "example.hierarchy",
            """
            SELECT ?class (COUNT(?agent) AS ?agents) {
              ?class rdfs:subClassOf* rico:Agent .
              OPTIONAL { ?agent a ?class }
            }
            GROUP BY ?class
            """
        ),
        (
            "example.functions",
            """
            SELECT ?type ?function (COUNT(DISTINCT ?agent) AS ?agents) {
              ?agent rico:performsOrPerformed/rico:hasActivityType ?type .
              ?type rdfs:label ?function .
            }
            GROUP BY ?type ?function
            ORDER BY DESC(?agents)
            LIMIT 50
            """
        ),
        (
            "example.chart",
            """
            SELECT ?superior ?subordinate
            FROM <asOf/1950>
            {
              ?body rico:hasOrHadSubordinate+ ?below ; rico:name ?superior .
              ?below rico:name ?subordinate .
            }
            LIMIT 100
            """
        ),
        (
            "example.changes",
            """
            SELECT ?superior ?newSubordinate {
              GRAPH <asOf/1980> { ?body rico:hasOrHadSubordinate ?below }
              MINUS { GRAPH <asOf/1900> { ?body rico:hasOrHadSubordinate ?below } }
              ?body rico:name ?superior .
              ?below rico:name ?newSubordinate .
            }
            LIMIT 100
            """
        ),
        (
            "example.search",
            """
            SELECT ?entity ?name ?score {
              (?entity ?score) isaar:search "archiv" .
              ?entity rdfs:label ?name .
            }
            ORDER BY DESC(?score)
            LIMIT 20
            """
        ),
        (
            "example.coevals",
            """
            SELECT ?ended ?began (YEAR(?end) AS ?year) {
              ?one a rico:CorporateBody ; rico:name ?ended ; rico:endDate ?end .
              ?other a rico:CorporateBody ; rico:name ?began ; rico:beginningDate ?start .
              FILTER (YEAR(?end) = YEAR(?start) && ?one != ?other)
            }
            LIMIT 50
            """
        ),
        (
            "example.ages",
            """
            SELECT ?name ?born ?died (?died - ?born AS ?age) {
              ?person rico:name ?name ; rico:birthDate ?born ; rico:deathDate ?died .
              FILTER (?born + "P60Y"^^xsd:yearMonthDuration < ?died)
            }
            ORDER BY DESC(?age)
            LIMIT 20
            """
        ),
        (
            "example.service",
            """
            # Unless the operator has listed the endpoint, this gives a warning and no items.
            SELECT ?name ?item {
              { SELECT * { [] a rico:CorporateBody ; rico:name ?name } LIMIT 20 }
              BIND (STRLANG(?name, "en") AS ?label)
              OPTIONAL { SERVICE SILENT <https://query.wikidata.org/sparql> { ?item rdfs:label ?label } }
            }
            """
        ),
    ];
}
