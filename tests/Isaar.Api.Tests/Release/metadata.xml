<edmx:Edmx Version="4.0" xmlns:edmx="http://docs.oasis-open.org/odata/ns/edmx">
  <edmx:Reference Uri="https://oasis-tcs.github.io/odata-vocabularies/vocabularies/Org.OData.Core.V1.xml">
    <edmx:Include Namespace="Org.OData.Core.V1" />
  </edmx:Reference>
  <edmx:Reference Uri="https://oasis-tcs.github.io/odata-vocabularies/vocabularies/Org.OData.Capabilities.V1.xml">
    <edmx:Include Namespace="Org.OData.Capabilities.V1" />
  </edmx:Reference>
  <edmx:Reference Uri="https://oasis-tcs.github.io/odata-vocabularies/vocabularies/Org.OData.Aggregation.V1.xml">
    <edmx:Include Namespace="Org.OData.Aggregation.V1" />
  </edmx:Reference>
  <edmx:DataServices>
    <Schema Namespace="Isaar" xmlns="http://docs.oasis-open.org/odata/ns/edm">
      <EntityType Name="Agent">
        <Key>
          <PropertyRef Name="id" />
        </Key>
        <Property Name="id" Type="Edm.String" Nullable="false" />
        <Property Name="iri" Type="Edm.String" Nullable="false" />
        <Property Name="recordId" Type="Edm.String" />
        <Property Name="name" Type="Edm.String" Nullable="false" />
        <Property Name="entityType" Type="Edm.String" />
        <Property Name="described" Type="Edm.Boolean" Nullable="false" />
        <Property Name="institution" Type="Edm.String" />
        <Property Name="dates" Type="Edm.String" />
        <Property Name="startYear" Type="Edm.Int32" />
        <Property Name="endYear" Type="Edm.Int32" />
        <Property Name="otherEntityTypes" Type="Collection(Edm.String)" Nullable="false" />
        <Property Name="authorizedNames" Type="Collection(Isaar.Name)" Nullable="false" />
        <Property Name="parallelNames" Type="Collection(Isaar.Name)" Nullable="false" />
        <Property Name="standardizedNames" Type="Collection(Isaar.Name)" Nullable="false" />
        <Property Name="otherNames" Type="Collection(Isaar.Name)" Nullable="false" />
        <Property Name="identifiers" Type="Collection(Isaar.Identifier)" Nullable="false" />
        <Property Name="sameAs" Type="Collection(Isaar.Citation)" Nullable="false" />
        <Property Name="datesOfExistence" Type="Collection(Isaar.ArchivalDate)" Nullable="false" />
        <Property Name="datesOfActivity" Type="Edm.Boolean" Nullable="false" />
        <Property Name="datesNote" Type="Isaar.Prose" />
        <Property Name="history" Type="Collection(Isaar.Prose)" Nullable="false" />
        <Property Name="places" Type="Collection(Isaar.Descriptor)" Nullable="false" />
        <Property Name="legalStatuses" Type="Collection(Isaar.Descriptor)" Nullable="false" />
        <Property Name="functions" Type="Collection(Isaar.Descriptor)" Nullable="false" />
        <Property Name="occupations" Type="Collection(Isaar.Descriptor)" Nullable="false" />
        <Property Name="mandates" Type="Collection(Isaar.Descriptor)" Nullable="false" />
        <Property Name="structureOrGenealogy" Type="Collection(Isaar.Prose)" Nullable="false" />
        <Property Name="generalContext" Type="Collection(Isaar.Prose)" Nullable="false" />
        <Property Name="localDescriptions" Type="Collection(Isaar.Descriptor)" Nullable="false" />
        <Property Name="otherRecordIds" Type="Collection(Isaar.Identifier)" Nullable="false" />
        <Property Name="institutions" Type="Collection(Isaar.Institution)" Nullable="false" />
        <Property Name="rules" Type="Collection(Isaar.Citation)" Nullable="false" />
        <Property Name="status" Type="Edm.String" />
        <Property Name="statusText" Type="Edm.String" />
        <Property Name="levelOfDetail" Type="Edm.String" />
        <Property Name="levelOfDetailText" Type="Edm.String" />
        <Property Name="maintenanceEvents" Type="Collection(Isaar.MaintenanceEvent)" Nullable="false" />
        <Property Name="languages" Type="Collection(Isaar.LanguageUse)" Nullable="false" />
        <Property Name="sources" Type="Collection(Isaar.Citation)" Nullable="false" />
        <Property Name="maintenanceNotes" Type="Collection(Isaar.Prose)" Nullable="false" />
        <Property Name="sortName" Type="Edm.String" Nullable="false" />
        <Property Name="modified" Type="Edm.DateTimeOffset" Nullable="false" Precision="3" />
        <NavigationProperty Name="outgoing" Type="Collection(Isaar.Relation)" Partner="source" />
        <NavigationProperty Name="incoming" Type="Collection(Isaar.Relation)" Partner="target" />
        <NavigationProperty Name="resourceLinks" Type="Collection(Isaar.ResourceLink)" Partner="agent" />
      </EntityType>
      <EntityType Name="Relation">
        <Key>
          <PropertyRef Name="id" />
        </Key>
        <Property Name="id" Type="Edm.String" Nullable="false" />
        <Property Name="iri" Type="Edm.String" Nullable="false" />
        <Property Name="category" Type="Edm.String" Nullable="false" />
        <Property Name="kind" Type="Edm.String" />
        <Property Name="directed" Type="Edm.Boolean" Nullable="false" />
        <Property Name="dates" Type="Edm.String" />
        <Property Name="startYear" Type="Edm.Int32" />
        <Property Name="endYear" Type="Edm.Int32" />
        <Property Name="sourceId" Type="Edm.String" Nullable="false" />
        <Property Name="targetId" Type="Edm.String" Nullable="false" />
        <Property Name="contradicted" Type="Edm.Boolean" Nullable="false" />
        <Property Name="date" Type="Isaar.ArchivalDate" />
        <Property Name="statements" Type="Collection(Isaar.EdgeStatement)" Nullable="false" />
        <Property Name="modified" Type="Edm.DateTimeOffset" Nullable="false" Precision="3" />
        <NavigationProperty Name="source" Type="Isaar.Agent" Nullable="false" Partner="outgoing">
          <ReferentialConstraint Property="sourceId" ReferencedProperty="id" />
        </NavigationProperty>
        <NavigationProperty Name="target" Type="Isaar.Agent" Nullable="false" Partner="incoming">
          <ReferentialConstraint Property="targetId" ReferencedProperty="id" />
        </NavigationProperty>
      </EntityType>
      <EntityType Name="Resource">
        <Key>
          <PropertyRef Name="id" />
        </Key>
        <Property Name="id" Type="Edm.String" Nullable="false" />
        <Property Name="iri" Type="Edm.String" Nullable="false" />
        <Property Name="recordId" Type="Edm.String" />
        <Property Name="name" Type="Edm.String" Nullable="false" />
        <Property Name="resourceType" Type="Edm.String" />
        <Property Name="described" Type="Edm.Boolean" Nullable="false" />
        <Property Name="institution" Type="Edm.String" />
        <Property Name="dates" Type="Edm.String" />
        <Property Name="startYear" Type="Edm.Int32" />
        <Property Name="endYear" Type="Edm.Int32" />
        <Property Name="identifiers" Type="Collection(Edm.String)" Nullable="false" />
        <Property Name="language" Type="Edm.String" />
        <Property Name="referenceCode" Type="Edm.String" />
        <Property Name="extent" Type="Edm.String" />
        <Property Name="holder" Type="Edm.String" />
        <Property Name="access" Type="Edm.String" />
        <Property Name="scope" Type="Edm.String" />
        <Property Name="url" Type="Edm.String" />
        <Property Name="digitalCopies" Type="Collection(Edm.String)" Nullable="false" />
        <Property Name="sortName" Type="Edm.String" Nullable="false" />
        <Property Name="modified" Type="Edm.DateTimeOffset" Nullable="false" Precision="3" />
        <NavigationProperty Name="resourceLinks" Type="Collection(Isaar.ResourceLink)" Partner="resource" />
        <NavigationProperty Name="parts" Type="Collection(Isaar.Component)" />
      </EntityType>
      <EntityType Name="ResourceLink">
        <Key>
          <PropertyRef Name="id" />
        </Key>
        <Property Name="id" Type="Edm.String" Nullable="false" />
        <Property Name="iri" Type="Edm.String" Nullable="false" />
        <Property Name="dates" Type="Edm.String" />
        <Property Name="startYear" Type="Edm.Int32" />
        <Property Name="endYear" Type="Edm.Int32" />
        <Property Name="agentId" Type="Edm.String" Nullable="false" />
        <Property Name="resourceId" Type="Edm.String" Nullable="false" />
        <Property Name="natures" Type="Collection(Edm.String)" Nullable="false" />
        <Property Name="date" Type="Isaar.ArchivalDate" />
        <Property Name="statements" Type="Collection(Isaar.LinkStatement)" Nullable="false" />
        <Property Name="modified" Type="Edm.DateTimeOffset" Nullable="false" Precision="3" />
        <NavigationProperty Name="agent" Type="Isaar.Agent" Nullable="false" Partner="resourceLinks">
          <ReferentialConstraint Property="agentId" ReferencedProperty="id" />
        </NavigationProperty>
        <NavigationProperty Name="resource" Type="Isaar.Resource" Nullable="false" Partner="resourceLinks">
          <ReferentialConstraint Property="resourceId" ReferencedProperty="id" />
        </NavigationProperty>
      </EntityType>
      <EntityType Name="Component">
        <Key>
          <PropertyRef Name="id" />
        </Key>
        <Property Name="id" Type="Edm.String" Nullable="false" />
        <Property Name="iri" Type="Edm.String" Nullable="false" />
        <Property Name="title" Type="Edm.String" Nullable="false" />
        <Property Name="level" Type="Edm.String" />
        <Property Name="dates" Type="Edm.String" />
        <Property Name="startYear" Type="Edm.Int32" />
        <Property Name="endYear" Type="Edm.Int32" />
        <Property Name="referenceCode" Type="Edm.String" />
        <Property Name="extent" Type="Edm.String" />
        <Property Name="holder" Type="Edm.String" />
        <Property Name="access" Type="Edm.String" />
        <Property Name="scope" Type="Edm.String" />
        <Property Name="url" Type="Edm.String" />
        <Property Name="digitalCopies" Type="Collection(Edm.String)" Nullable="false" />
        <Property Name="depth" Type="Edm.Int32" />
        <Property Name="rank" Type="Edm.Int32" />
        <Property Name="parentId" Type="Edm.String" />
        <Property Name="resourceId" Type="Edm.String" Nullable="false" />
        <Property Name="sortName" Type="Edm.String" Nullable="false" />
        <Property Name="modified" Type="Edm.DateTimeOffset" Nullable="false" Precision="3" />
        <NavigationProperty Name="parts" Type="Collection(Isaar.Component)" Partner="parent" />
        <NavigationProperty Name="parent" Type="Isaar.Component" Partner="parts">
          <ReferentialConstraint Property="parentId" ReferencedProperty="id" />
        </NavigationProperty>
        <NavigationProperty Name="creators" Type="Collection(Isaar.Agent)" />
        <NavigationProperty Name="resource" Type="Isaar.Resource" Nullable="false">
          <ReferentialConstraint Property="resourceId" ReferencedProperty="id" />
        </NavigationProperty>
      </EntityType>
      <ComplexType Name="Name">
        <Property Name="text" Type="Edm.String" />
        <Property Name="sortText" Type="Edm.String" />
        <Property Name="parts" Type="Collection(Isaar.NamePart)" Nullable="false" />
        <Property Name="type" Type="Edm.String" />
        <Property Name="language" Type="Edm.String" />
        <Property Name="script" Type="Edm.String" />
        <Property Name="rules" Type="Collection(Edm.String)" Nullable="false" />
        <Property Name="preferred" Type="Edm.Boolean" Nullable="false" />
        <Property Name="dates" Type="Collection(Isaar.ArchivalDate)" Nullable="false" />
      </ComplexType>
      <ComplexType Name="NamePart">
        <Property Name="text" Type="Edm.String" />
        <Property Name="type" Type="Edm.String" />
      </ComplexType>
      <ComplexType Name="ArchivalDate">
        <Property Name="text" Type="Edm.String" />
        <Property Name="edtf" Type="Edm.String" />
        <Property Name="label" Type="Edm.String" />
        <Property Name="startYear" Type="Edm.Int32" />
        <Property Name="endYear" Type="Edm.Int32" />
      </ComplexType>
      <ComplexType Name="Identifier">
        <Property Name="value" Type="Edm.String" />
        <Property Name="scheme" Type="Edm.String" />
      </ComplexType>
      <ComplexType Name="Citation">
        <Property Name="text" Type="Edm.String" />
        <Property Name="url" Type="Edm.String" />
        <Property Name="abbreviation" Type="Edm.String" />
        <Property Name="dates" Type="Collection(Isaar.ArchivalDate)" Nullable="false" />
        <Property Name="language" Type="Edm.String" />
        <Property Name="note" Type="Isaar.Prose" />
      </ComplexType>
      <ComplexType Name="Prose">
        <Property Name="text" Type="Edm.String" />
        <Property Name="language" Type="Edm.String" />
      </ComplexType>
      <ComplexType Name="Descriptor">
        <Property Name="terms" Type="Collection(Isaar.DescriptorTerm)" Nullable="false" />
        <Property Name="role" Type="Edm.String" />
        <Property Name="places" Type="Collection(Isaar.DescriptorTerm)" Nullable="false" />
        <Property Name="dates" Type="Collection(Isaar.ArchivalDate)" Nullable="false" />
        <Property Name="citations" Type="Collection(Isaar.Citation)" Nullable="false" />
        <Property Name="note" Type="Isaar.Prose" />
      </ComplexType>
      <ComplexType Name="DescriptorTerm">
        <Property Name="text" Type="Edm.String" />
        <Property Name="language" Type="Edm.String" />
        <Property Name="type" Type="Edm.String" />
        <Property Name="vocabulary" Type="Edm.String" />
        <Property Name="url" Type="Edm.String" />
        <Property Name="latitude" Type="Edm.String" />
        <Property Name="longitude" Type="Edm.String" />
      </ComplexType>
      <ComplexType Name="Institution">
        <Property Name="name" Type="Edm.String" />
        <Property Name="code" Type="Edm.String" />
      </ComplexType>
      <ComplexType Name="MaintenanceEvent">
        <Property Name="type" Type="Edm.String" />
        <Property Name="date" Type="Isaar.ArchivalDate" />
        <Property Name="agent" Type="Edm.String" />
        <Property Name="agentType" Type="Edm.String" />
        <Property Name="description" Type="Edm.String" />
      </ComplexType>
      <ComplexType Name="LanguageUse">
        <Property Name="language" Type="Edm.String" />
        <Property Name="languageText" Type="Edm.String" />
        <Property Name="script" Type="Edm.String" />
        <Property Name="scriptText" Type="Edm.String" />
        <Property Name="note" Type="Isaar.Prose" />
      </ComplexType>
      <ComplexType Name="EdgeStatement">
        <Property Name="record" Type="Edm.String" />
        <Property Name="kind" Type="Edm.String" />
        <Property Name="role" Type="Edm.String" />
        <Property Name="roleOf" Type="Edm.String" />
        <Property Name="description" Type="Isaar.Prose" />
      </ComplexType>
      <ComplexType Name="LinkStatement">
        <Property Name="record" Type="Edm.String" />
        <Property Name="title" Type="Edm.String" />
        <Property Name="natureText" Type="Edm.String" />
        <Property Name="description" Type="Isaar.Prose" />
      </ComplexType>
      <EntityType Name="ReachedAgent" BaseType="Isaar.Agent">
        <Property Name="distance" Type="Edm.Int32" />
        <Property Name="role" Type="Edm.String" />
        <Property Name="steps" Type="Collection(Isaar.Step)" Nullable="false" />
      </EntityType>
      <ComplexType Name="Step">
        <Property Name="id" Type="Edm.String" />
        <Property Name="source" Type="Edm.String" />
        <Property Name="target" Type="Edm.String" />
        <Property Name="category" Type="Edm.String" />
        <Property Name="kind" Type="Edm.String" />
        <Property Name="directed" Type="Edm.Boolean" Nullable="false" />
        <Property Name="dates" Type="Edm.String" />
        <Property Name="certainty" Type="Edm.String" />
        <Property Name="statedBy" Type="Collection(Edm.String)" Nullable="false" />
      </ComplexType>
      <EntityType Name="ReachedResource" BaseType="Isaar.Resource">
        <Property Name="distance" Type="Edm.Int32" />
        <Property Name="role" Type="Edm.String" />
        <Property Name="rank" Type="Edm.Int32" />
        <Property Name="datesFrom" Type="Edm.String" />
        <Property Name="certainty" Type="Edm.String" />
        <Property Name="why" Type="Isaar.HoldingReason" />
        <Property Name="partsNext" Type="Edm.String" />
        <Property Name="partsToOrder" Type="Collection(Isaar.HoldingPart)" Nullable="false" />
        <Property Name="steps" Type="Collection(Isaar.Step)" Nullable="false" />
      </EntityType>
      <ComplexType Name="HoldingReason">
        <Property Name="agent" Type="Edm.String" />
        <Property Name="name" Type="Edm.String" />
        <Property Name="institution" Type="Edm.String" />
        <Property Name="role" Type="Edm.String" />
        <Property Name="distance" Type="Edm.Int32" />
        <Property Name="natures" Type="Collection(Edm.String)" Nullable="false" />
        <Property Name="note" Type="Edm.String" />
      </ComplexType>
      <ComplexType Name="HoldingPart">
        <Property Name="id" Type="Edm.String" />
        <Property Name="title" Type="Edm.String" />
        <Property Name="referenceCode" Type="Edm.String" />
        <Property Name="dates" Type="Edm.String" />
        <Property Name="datesFrom" Type="Edm.String" />
        <Property Name="certainty" Type="Edm.String" />
        <Property Name="holder" Type="Edm.String" />
        <Property Name="access" Type="Edm.String" />
        <Property Name="url" Type="Edm.String" />
        <Property Name="digitalCopies" Type="Collection(Edm.String)" Nullable="false" />
      </ComplexType>
      <ComplexType Name="Holding">
        <Property Name="id" Type="Edm.String" />
        <Property Name="iri" Type="Edm.String" />
        <Property Name="title" Type="Edm.String" />
        <Property Name="level" Type="Edm.String" />
        <Property Name="recordId" Type="Edm.String" />
        <Property Name="institution" Type="Edm.String" />
        <Property Name="digitalCopies" Type="Collection(Edm.String)" Nullable="false" />
        <Property Name="rank" Type="Edm.Int32" />
        <Property Name="referenceCode" Type="Edm.String" />
        <Property Name="holder" Type="Edm.String" />
        <Property Name="access" Type="Edm.String" />
        <Property Name="url" Type="Edm.String" />
        <Property Name="dates" Type="Edm.String" />
        <Property Name="datesFrom" Type="Edm.String" />
        <Property Name="startYear" Type="Edm.Int32" />
        <Property Name="endYear" Type="Edm.Int32" />
        <Property Name="certainty" Type="Edm.String" />
        <Property Name="why" Type="Isaar.HoldingReason" />
        <Property Name="partsNext" Type="Edm.String" />
        <Property Name="parts" Type="Collection(Isaar.HoldingPart)" Nullable="false" />
      </ComplexType>
      <Function Name="network" IsBound="true" IsComposable="true">
        <Parameter Name="entity" Type="Isaar.Agent" Nullable="false" />
        <Parameter Name="asOf" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="lang" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="depth" Type="Edm.Int32">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="direction" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="categories" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="kinds" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="across" Type="Edm.Boolean">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <ReturnType Type="Collection(Isaar.ReachedAgent)" Nullable="false" />
        <Annotation Term="Org.OData.Core.V1.Description" String="The agents within some steps of this one." />
      </Function>
      <Function Name="hierarchy" IsBound="true" IsComposable="true">
        <Parameter Name="entity" Type="Isaar.Agent" Nullable="false" />
        <Parameter Name="asOf" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="lang" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="depth" Type="Edm.Int32">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="direction" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="categories" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="kinds" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="across" Type="Edm.Boolean">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <ReturnType Type="Collection(Isaar.ReachedAgent)" Nullable="false" />
        <Annotation Term="Org.OData.Core.V1.Description" String="The superiors and subordinates of this agent." />
      </Function>
      <Function Name="lineage" IsBound="true" IsComposable="true">
        <Parameter Name="entity" Type="Isaar.Agent" Nullable="false" />
        <Parameter Name="asOf" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="lang" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="depth" Type="Edm.Int32">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="direction" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="categories" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="kinds" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="across" Type="Edm.Boolean">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <ReturnType Type="Collection(Isaar.ReachedAgent)" Nullable="false" />
        <Annotation Term="Org.OData.Core.V1.Description" String="The predecessors and successors of this agent." />
      </Function>
      <Function Name="path" IsBound="true" IsComposable="true">
        <Parameter Name="entity" Type="Isaar.Agent" Nullable="false" />
        <Parameter Name="to" Type="Edm.String" Nullable="false" />
        <Parameter Name="asOf" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="lang" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="depth" Type="Edm.Int32">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="direction" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="categories" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="kinds" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="across" Type="Edm.Boolean">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="inTimeOrder" Type="Edm.Boolean">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <ReturnType Type="Collection(Isaar.ReachedAgent)" Nullable="false" />
        <Annotation Term="Org.OData.Core.V1.Description" String="The agents on the shortest paths to another one." />
      </Function>
      <Function Name="provenance" IsBound="true" IsComposable="true">
        <Parameter Name="entity" Type="Isaar.Agent" Nullable="false" />
        <Parameter Name="asOf" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="lang" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="depth" Type="Edm.Int32">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="direction" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="categories" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="kinds" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="across" Type="Edm.Boolean">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="natures" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <ReturnType Type="Collection(Isaar.ReachedResource)" Nullable="false" />
        <Annotation Term="Org.OData.Core.V1.Description" String="For an agent, the resources that may hold its records. For a resource, its creators." />
      </Function>
      <Function Name="provenance" IsBound="true" IsComposable="true">
        <Parameter Name="entity" Type="Isaar.Resource" Nullable="false" />
        <Parameter Name="asOf" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="lang" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="depth" Type="Edm.Int32">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="direction" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="categories" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="kinds" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="across" Type="Edm.Boolean">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="natures" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <ReturnType Type="Collection(Isaar.ReachedAgent)" Nullable="false" />
        <Annotation Term="Org.OData.Core.V1.Description" String="For an agent, the resources that may hold its records. For a resource, its creators." />
      </Function>
      <Function Name="holdings" IsBound="true" IsComposable="true">
        <Parameter Name="entity" Type="Isaar.Agent" Nullable="false" />
        <Parameter Name="asOf" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="lang" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="depth" Type="Edm.Int32">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="direction" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="categories" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="kinds" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="across" Type="Edm.Boolean">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <Parameter Name="natures" Type="Edm.String">
          <Annotation Term="Org.OData.Core.V1.OptionalParameter" />
        </Parameter>
        <ReturnType Type="Collection(Isaar.Holding)" Nullable="false" />
        <Annotation Term="Org.OData.Core.V1.Description" String="Where the records of this agent are, best first: resources, components and entities that stand for material." />
      </Function>
      <EntityContainer Name="Container">
        <EntitySet Name="Agents" EntityType="Isaar.Agent">
          <NavigationPropertyBinding Path="incoming" Target="Relations" />
          <NavigationPropertyBinding Path="outgoing" Target="Relations" />
          <NavigationPropertyBinding Path="resourceLinks" Target="ResourceLinks" />
        </EntitySet>
        <EntitySet Name="Relations" EntityType="Isaar.Relation">
          <NavigationPropertyBinding Path="source" Target="Agents" />
          <NavigationPropertyBinding Path="target" Target="Agents" />
        </EntitySet>
        <EntitySet Name="Resources" EntityType="Isaar.Resource">
          <NavigationPropertyBinding Path="parts" Target="Components" />
          <NavigationPropertyBinding Path="resourceLinks" Target="ResourceLinks" />
        </EntitySet>
        <EntitySet Name="ResourceLinks" EntityType="Isaar.ResourceLink">
          <NavigationPropertyBinding Path="agent" Target="Agents" />
          <NavigationPropertyBinding Path="resource" Target="Resources" />
        </EntitySet>
        <EntitySet Name="Components" EntityType="Isaar.Component">
          <NavigationPropertyBinding Path="creators" Target="Agents" />
          <NavigationPropertyBinding Path="parent" Target="Components" />
          <NavigationPropertyBinding Path="parts" Target="Components" />
          <NavigationPropertyBinding Path="resource" Target="Resources" />
        </EntitySet>
      </EntityContainer>
      <Annotations Target="Isaar.Container">
        <Annotation Term="Org.OData.Core.V1.ODataVersions" String="4.0 4.01" />
        <Annotation Term="Org.OData.Core.V1.ConventionalIDs" Bool="true" />
        <Annotation Term="Org.OData.Core.V1.DereferenceableIDs" Bool="true" />
        <Annotation Term="Org.OData.Capabilities.V1.ConformanceLevel" EnumMember="Org.OData.Capabilities.V1.ConformanceLevelType/Intermediate" />
        <Annotation Term="Org.OData.Capabilities.V1.IsolationSupported" EnumMember="Org.OData.Capabilities.V1.IsolationLevel/Snapshot" />
        <Annotation Term="Org.OData.Capabilities.V1.SupportedFormats">
          <Collection>
            <String>application/json</String>
          </Collection>
        </Annotation>
        <Annotation Term="Org.OData.Capabilities.V1.FilterFunctions">
          <Collection>
            <String>eq</String>
            <String>ne</String>
            <String>gt</String>
            <String>ge</String>
            <String>lt</String>
            <String>le</String>
            <String>in</String>
            <String>and</String>
            <String>or</String>
            <String>not</String>
            <String>add</String>
            <String>sub</String>
            <String>mul</String>
            <String>div</String>
            <String>divby</String>
            <String>mod</String>
            <String>contains</String>
            <String>startswith</String>
            <String>endswith</String>
            <String>indexof</String>
            <String>substring</String>
            <String>length</String>
            <String>concat</String>
            <String>trim</String>
            <String>tolower</String>
            <String>toupper</String>
            <String>round</String>
            <String>floor</String>
            <String>ceiling</String>
            <String>year</String>
            <String>month</String>
            <String>day</String>
            <String>hour</String>
            <String>minute</String>
            <String>second</String>
            <String>fractionalseconds</String>
            <String>totalseconds</String>
            <String>totaloffsetminutes</String>
            <String>date</String>
            <String>time</String>
            <String>now</String>
            <String>mindatetime</String>
            <String>maxdatetime</String>
            <String>cast</String>
            <String>isof</String>
          </Collection>
        </Annotation>
        <Annotation Term="Org.OData.Capabilities.V1.KeyAsSegmentSupported" Bool="true" />
        <Annotation Term="Org.OData.Capabilities.V1.QuerySegmentSupported" Bool="true" />
        <Annotation Term="Org.OData.Capabilities.V1.BatchSupported" Bool="true" />
        <Annotation Term="Org.OData.Capabilities.V1.BatchContinueOnErrorSupported" Bool="true" />
        <Annotation Term="Org.OData.Capabilities.V1.BatchSupport">
          <Record>
            <PropertyValue Property="Supported" Bool="true" />
            <PropertyValue Property="ContinueOnErrorSupported" Bool="true" />
            <PropertyValue Property="SupportedFormats">
              <Collection>
                <String>multipart/mixed</String>
                <String>application/json</String>
              </Collection>
            </PropertyValue>
          </Record>
        </Annotation>
      </Annotations>
      <Annotations Target="Isaar.Container/Agents">
        <Annotation Term="Org.OData.Capabilities.V1.InsertRestrictions">
          <Record>
            <PropertyValue Property="Insertable" Bool="false" />
          </Record>
        </Annotation>
        <Annotation Term="Org.OData.Capabilities.V1.UpdateRestrictions">
          <Record>
            <PropertyValue Property="Updatable" Bool="false" />
          </Record>
        </Annotation>
        <Annotation Term="Org.OData.Capabilities.V1.DeleteRestrictions">
          <Record>
            <PropertyValue Property="Deletable" Bool="false" />
          </Record>
        </Annotation>
        <Annotation Term="Org.OData.Capabilities.V1.ChangeTracking">
          <Record>
            <PropertyValue Property="Supported" Bool="false" />
          </Record>
        </Annotation>
        <Annotation Term="Org.OData.Capabilities.V1.SearchRestrictions">
          <Record>
            <PropertyValue Property="Searchable" Bool="true" />
          </Record>
        </Annotation>
        <Annotation Term="Org.OData.Capabilities.V1.ExpandRestrictions">
          <Record>
            <PropertyValue Property="MaxLevels" Int="6" />
          </Record>
        </Annotation>
        <Annotation Term="Org.OData.Aggregation.V1.ApplySupported">
          <Record>
            <PropertyValue Property="Transformations">
              <Collection>
                <String>filter</String>
                <String>search</String>
                <String>compute</String>
                <String>groupby</String>
                <String>aggregate</String>
                <String>identity</String>
              </Collection>
            </PropertyValue>
          </Record>
        </Annotation>
      </Annotations>
      <Annotations Target="Isaar.Container/Relations">
        <Annotation Term="Org.OData.Capabilities.V1.InsertRestrictions">
          <Record>
            <PropertyValue Property="Insertable" Bool="false" />
          </Record>
        </Annotation>
        <Annotation Term="Org.OData.Capabilities.V1.UpdateRestrictions">
          <Record>
            <PropertyValue Property="Updatable" Bool="false" />
          </Record>
        </Annotation>
        <Annotation Term="Org.OData.Capabilities.V1.DeleteRestrictions">
          <Record>
            <PropertyValue Property="Deletable" Bool="false" />
          </Record>
        </Annotation>
        <Annotation Term="Org.OData.Capabilities.V1.ChangeTracking">
          <Record>
            <PropertyValue Property="Supported" Bool="false" />
          </Record>
        </Annotation>
        <Annotation Term="Org.OData.Capabilities.V1.SearchRestrictions">
          <Record>
            <PropertyValue Property="Searchable" Bool="false" />
          </Record>
        </Annotation>
        <Annotation Term="Org.OData.Capabilities.V1.ExpandRestrictions">
          <Record>
            <PropertyValue Property="MaxLevels" Int="6" />
          </Record>
        </Annotation>
        <Annotation Term="Org.OData.Aggregation.V1.ApplySupported">
          <Record>
            <PropertyValue Property="Transformations">
              <Collection>
                <String>filter</String>
                <String>compute</String>
                <String>groupby</String>
                <String>aggregate</String>
                <String>identity</String>
              </Collection>
            </PropertyValue>
          </Record>
        </Annotation>
      </Annotations>
      <Annotations Target="Isaar.Container/Resources">
        <Annotation Term="Org.OData.Capabilities.V1.InsertRestrictions">
          <Record>
            <PropertyValue Property="Insertable" Bool="false" />
          </Record>
        </Annotation>
        <Annotation Term="Org.OData.Capabilities.V1.UpdateRestrictions">
          <Record>
            <PropertyValue Property="Updatable" Bool="false" />
          </Record>
        </Annotation>
        <Annotation Term="Org.OData.Capabilities.V1.DeleteRestrictions">
          <Record>
            <PropertyValue Property="Deletable" Bool="false" />
          </Record>
        </Annotation>
        <Annotation Term="Org.OData.Capabilities.V1.ChangeTracking">
          <Record>
            <PropertyValue Property="Supported" Bool="false" />
          </Record>
        </Annotation>
        <Annotation Term="Org.OData.Capabilities.V1.SearchRestrictions">
          <Record>
            <PropertyValue Property="Searchable" Bool="true" />
          </Record>
        </Annotation>
        <Annotation Term="Org.OData.Capabilities.V1.ExpandRestrictions">
          <Record>
            <PropertyValue Property="MaxLevels" Int="6" />
          </Record>
        </Annotation>
        <Annotation Term="Org.OData.Aggregation.V1.ApplySupported">
          <Record>
            <PropertyValue Property="Transformations">
              <Collection>
                <String>filter</String>
                <String>search</String>
                <String>compute</String>
                <String>groupby</String>
                <String>aggregate</String>
                <String>identity</String>
              </Collection>
            </PropertyValue>
          </Record>
        </Annotation>
      </Annotations>
      <Annotations Target="Isaar.Container/ResourceLinks">
        <Annotation Term="Org.OData.Capabilities.V1.InsertRestrictions">
          <Record>
            <PropertyValue Property="Insertable" Bool="false" />
          </Record>
        </Annotation>
        <Annotation Term="Org.OData.Capabilities.V1.UpdateRestrictions">
          <Record>
            <PropertyValue Property="Updatable" Bool="false" />
          </Record>
        </Annotation>
        <Annotation Term="Org.OData.Capabilities.V1.DeleteRestrictions">
          <Record>
            <PropertyValue Property="Deletable" Bool="false" />
          </Record>
        </Annotation>
        <Annotation Term="Org.OData.Capabilities.V1.ChangeTracking">
          <Record>
            <PropertyValue Property="Supported" Bool="false" />
          </Record>
        </Annotation>
        <Annotation Term="Org.OData.Capabilities.V1.SearchRestrictions">
          <Record>
            <PropertyValue Property="Searchable" Bool="false" />
          </Record>
        </Annotation>
        <Annotation Term="Org.OData.Capabilities.V1.ExpandRestrictions">
          <Record>
            <PropertyValue Property="MaxLevels" Int="6" />
          </Record>
        </Annotation>
        <Annotation Term="Org.OData.Aggregation.V1.ApplySupported">
          <Record>
            <PropertyValue Property="Transformations">
              <Collection>
                <String>filter</String>
                <String>compute</String>
                <String>groupby</String>
                <String>aggregate</String>
                <String>identity</String>
              </Collection>
            </PropertyValue>
          </Record>
        </Annotation>
      </Annotations>
      <Annotations Target="Isaar.Container/Components">
        <Annotation Term="Org.OData.Capabilities.V1.InsertRestrictions">
          <Record>
            <PropertyValue Property="Insertable" Bool="false" />
          </Record>
        </Annotation>
        <Annotation Term="Org.OData.Capabilities.V1.UpdateRestrictions">
          <Record>
            <PropertyValue Property="Updatable" Bool="false" />
          </Record>
        </Annotation>
        <Annotation Term="Org.OData.Capabilities.V1.DeleteRestrictions">
          <Record>
            <PropertyValue Property="Deletable" Bool="false" />
          </Record>
        </Annotation>
        <Annotation Term="Org.OData.Capabilities.V1.ChangeTracking">
          <Record>
            <PropertyValue Property="Supported" Bool="false" />
          </Record>
        </Annotation>
        <Annotation Term="Org.OData.Capabilities.V1.SearchRestrictions">
          <Record>
            <PropertyValue Property="Searchable" Bool="false" />
          </Record>
        </Annotation>
        <Annotation Term="Org.OData.Capabilities.V1.ExpandRestrictions">
          <Record>
            <PropertyValue Property="MaxLevels" Int="6" />
          </Record>
        </Annotation>
        <Annotation Term="Org.OData.Aggregation.V1.ApplySupported">
          <Record>
            <PropertyValue Property="Transformations">
              <Collection>
                <String>filter</String>
                <String>compute</String>
                <String>groupby</String>
                <String>aggregate</String>
                <String>identity</String>
              </Collection>
            </PropertyValue>
          </Record>
        </Annotation>
      </Annotations>
      <Annotations Target="Isaar.Agent">
        <Annotation Term="Org.OData.Core.V1.Description" String="A corporate body, person or family." />
      </Annotations>
      <Annotations Target="Isaar.Agent/authorizedNames">
        <Annotation Term="Org.OData.Core.V1.Description" String="5.1.2: the authorized forms of name." />
      </Annotations>
      <Annotations Target="Isaar.Agent/dates">
        <Annotation Term="Org.OData.Core.V1.Description" String="The dates as the source words them." />
      </Annotations>
      <Annotations Target="Isaar.Agent/datesNote">
        <Annotation Term="Org.OData.Core.V1.Description" String="A note on the dates of existence." />
      </Annotations>
      <Annotations Target="Isaar.Agent/datesOfActivity">
        <Annotation Term="Org.OData.Core.V1.Description" String="True if the dates are those of activity, not of life." />
      </Annotations>
      <Annotations Target="Isaar.Agent/datesOfExistence">
        <Annotation Term="Org.OData.Core.V1.Description" String="5.2.1: the dates of existence." />
      </Annotations>
      <Annotations Target="Isaar.Agent/described">
        <Annotation Term="Org.OData.Core.V1.Description" String="False if it is only cited by other records." />
      </Annotations>
      <Annotations Target="Isaar.Agent/endYear">
        <Annotation Term="Org.OData.Core.V1.Description" String="The last year; null if the end is open or unknown." />
      </Annotations>
      <Annotations Target="Isaar.Agent/entityType">
        <Annotation Term="Org.OData.Core.V1.Description" String="5.1.1: corporateBody, person, family or other." />
      </Annotations>
      <Annotations Target="Isaar.Agent/functions">
        <Annotation Term="Org.OData.Core.V1.Description" String="5.2.5: functions and activities." />
      </Annotations>
      <Annotations Target="Isaar.Agent/generalContext">
        <Annotation Term="Org.OData.Core.V1.Description" String="5.2.8: general context." />
      </Annotations>
      <Annotations Target="Isaar.Agent/history">
        <Annotation Term="Org.OData.Core.V1.Description" String="5.2.2: the history." />
      </Annotations>
      <Annotations Target="Isaar.Agent/id">
        <Annotation Term="Org.OData.Core.V1.Description" String="The key, which no edit changes." />
      </Annotations>
      <Annotations Target="Isaar.Agent/identifiers">
        <Annotation Term="Org.OData.Core.V1.Description" String="5.1.6: identifiers of the entity itself." />
      </Annotations>
      <Annotations Target="Isaar.Agent/incoming">
        <Annotation Term="Org.OData.Core.V1.Description" String="The relations whose target it is. An undirected relation may be here or in outgoing." />
      </Annotations>
      <Annotations Target="Isaar.Agent/institution">
        <Annotation Term="Org.OData.Core.V1.Description" String="The institution that keeps or cites it." />
      </Annotations>
      <Annotations Target="Isaar.Agent/institutions">
        <Annotation Term="Org.OData.Core.V1.Description" String="5.4.2: the institutions responsible for the record." />
      </Annotations>
      <Annotations Target="Isaar.Agent/iri">
        <Annotation Term="Org.OData.Core.V1.Description" String="The address of the entity as linked data." />
      </Annotations>
      <Annotations Target="Isaar.Agent/languages">
        <Annotation Term="Org.OData.Core.V1.Description" String="5.4.7: the languages and scripts of the record." />
      </Annotations>
      <Annotations Target="Isaar.Agent/legalStatuses">
        <Annotation Term="Org.OData.Core.V1.Description" String="5.2.4: legal status." />
      </Annotations>
      <Annotations Target="Isaar.Agent/levelOfDetail">
        <Annotation Term="Org.OData.Core.V1.Description" String="5.4.5: minimal, partial or full." />
      </Annotations>
      <Annotations Target="Isaar.Agent/levelOfDetailText">
        <Annotation Term="Org.OData.Core.V1.Description" String="The level of detail as the source words it." />
      </Annotations>
      <Annotations Target="Isaar.Agent/localDescriptions">
        <Annotation Term="Org.OData.Core.V1.Description" String="What the source describes beyond the standard, such as gender." />
      </Annotations>
      <Annotations Target="Isaar.Agent/maintenanceEvents">
        <Annotation Term="Org.OData.Core.V1.Description" String="5.4.6: the creation and revisions of the record." />
      </Annotations>
      <Annotations Target="Isaar.Agent/maintenanceNotes">
        <Annotation Term="Org.OData.Core.V1.Description" String="5.4.9: maintenance notes." />
      </Annotations>
      <Annotations Target="Isaar.Agent/mandates">
        <Annotation Term="Org.OData.Core.V1.Description" String="5.2.6: mandates and sources of authority." />
      </Annotations>
      <Annotations Target="Isaar.Agent/modified">
        <Annotation Term="Org.OData.Core.V1.Description" String="When the entity last changed in this service." />
      </Annotations>
      <Annotations Target="Isaar.Agent/name">
        <Annotation Term="Org.OData.Core.V1.Description" String="The name or title to show." />
      </Annotations>
      <Annotations Target="Isaar.Agent/occupations">
        <Annotation Term="Org.OData.Core.V1.Description" String="5.2.5: occupations." />
      </Annotations>
      <Annotations Target="Isaar.Agent/otherEntityTypes">
        <Annotation Term="Org.OData.Core.V1.Description" String="Finer types, as the source words them." />
      </Annotations>
      <Annotations Target="Isaar.Agent/otherNames">
        <Annotation Term="Org.OData.Core.V1.Description" String="5.1.5: other forms of name." />
      </Annotations>
      <Annotations Target="Isaar.Agent/otherRecordIds">
        <Annotation Term="Org.OData.Core.V1.Description" String="5.4.1: former and other identifiers of the record." />
      </Annotations>
      <Annotations Target="Isaar.Agent/outgoing">
        <Annotation Term="Org.OData.Core.V1.Description" String="The relations whose source it is. An undirected relation may be here or in incoming." />
      </Annotations>
      <Annotations Target="Isaar.Agent/parallelNames">
        <Annotation Term="Org.OData.Core.V1.Description" String="5.1.3: the name in other languages or scripts." />
      </Annotations>
      <Annotations Target="Isaar.Agent/places">
        <Annotation Term="Org.OData.Core.V1.Description" String="5.2.3: places." />
      </Annotations>
      <Annotations Target="Isaar.Agent/recordId">
        <Annotation Term="Org.OData.Core.V1.Description" String="The identifier of the record; without a record, the identifier or address that it is cited by." />
      </Annotations>
      <Annotations Target="Isaar.Agent/resourceLinks">
        <Annotation Term="Org.OData.Core.V1.Description" String="The links between agents and resources (chapter 6)." />
      </Annotations>
      <Annotations Target="Isaar.Agent/rules">
        <Annotation Term="Org.OData.Core.V1.Description" String="5.4.3: rules and conventions." />
      </Annotations>
      <Annotations Target="Isaar.Agent/sameAs">
        <Annotation Term="Org.OData.Core.V1.Description" String="Descriptions of the same entity elsewhere." />
      </Annotations>
      <Annotations Target="Isaar.Agent/sortName">
        <Annotation Term="Org.OData.Core.V1.Description" String="Orders as a reader expects, whatever the case and accents. It is not for showing." />
      </Annotations>
      <Annotations Target="Isaar.Agent/sources">
        <Annotation Term="Org.OData.Core.V1.Description" String="5.4.8: sources." />
      </Annotations>
      <Annotations Target="Isaar.Agent/standardizedNames">
        <Annotation Term="Org.OData.Core.V1.Description" String="5.1.4: the name under other rules." />
      </Annotations>
      <Annotations Target="Isaar.Agent/startYear">
        <Annotation Term="Org.OData.Core.V1.Description" String="The first year; null if the start is open or unknown." />
      </Annotations>
      <Annotations Target="Isaar.Agent/status">
        <Annotation Term="Org.OData.Core.V1.Description" String="5.4.4: draft, final, revised or deleted." />
      </Annotations>
      <Annotations Target="Isaar.Agent/statusText">
        <Annotation Term="Org.OData.Core.V1.Description" String="The status as the source words it." />
      </Annotations>
      <Annotations Target="Isaar.Agent/structureOrGenealogy">
        <Annotation Term="Org.OData.Core.V1.Description" String="5.2.7: internal structure or genealogy." />
      </Annotations>
      <Annotations Target="Isaar.Component">
        <Annotation Term="Org.OData.Core.V1.Description" String="A part of a finding aid, such as a series, a file or an item." />
      </Annotations>
      <Annotations Target="Isaar.Component/access">
        <Annotation Term="Org.OData.Core.V1.Description" String="The conditions of access. A component inherits them." />
      </Annotations>
      <Annotations Target="Isaar.Component/creators">
        <Annotation Term="Org.OData.Core.V1.Description" String="Its own creators, or else those of the nearest level above that names any." />
      </Annotations>
      <Annotations Target="Isaar.Component/dates">
        <Annotation Term="Org.OData.Core.V1.Description" String="The dates as the source words them." />
      </Annotations>
      <Annotations Target="Isaar.Component/depth">
        <Annotation Term="Org.OData.Core.V1.Description" String="1 if it lies directly in its resource." />
      </Annotations>
      <Annotations Target="Isaar.Component/digitalCopies">
        <Annotation Term="Org.OData.Core.V1.Description" String="The addresses of digital copies." />
      </Annotations>
      <Annotations Target="Isaar.Component/endYear">
        <Annotation Term="Org.OData.Core.V1.Description" String="The last year; null if the end is open or unknown." />
      </Annotations>
      <Annotations Target="Isaar.Component/extent">
        <Annotation Term="Org.OData.Core.V1.Description" String="How much material there is." />
      </Annotations>
      <Annotations Target="Isaar.Component/holder">
        <Annotation Term="Org.OData.Core.V1.Description" String="Who holds it. A component inherits this." />
      </Annotations>
      <Annotations Target="Isaar.Component/id">
        <Annotation Term="Org.OData.Core.V1.Description" String="The key, which no edit changes." />
      </Annotations>
      <Annotations Target="Isaar.Component/iri">
        <Annotation Term="Org.OData.Core.V1.Description" String="The address of the entity as linked data." />
      </Annotations>
      <Annotations Target="Isaar.Component/level">
        <Annotation Term="Org.OData.Core.V1.Description" String="The level of description." />
      </Annotations>
      <Annotations Target="Isaar.Component/modified">
        <Annotation Term="Org.OData.Core.V1.Description" String="When the entity last changed in this service." />
      </Annotations>
      <Annotations Target="Isaar.Component/parent">
        <Annotation Term="Org.OData.Core.V1.Description" String="The component that it lies in; null if it lies directly in its resource." />
      </Annotations>
      <Annotations Target="Isaar.Component/parts">
        <Annotation Term="Org.OData.Core.V1.Description" String="The components that lie directly in it, in the order of the finding aid." />
      </Annotations>
      <Annotations Target="Isaar.Component/rank">
        <Annotation Term="Org.OData.Core.V1.Description" String="Its place among the parts of its parent, from 1." />
      </Annotations>
      <Annotations Target="Isaar.Component/referenceCode">
        <Annotation Term="Org.OData.Core.V1.Description" String="The code to order it by." />
      </Annotations>
      <Annotations Target="Isaar.Component/resource">
        <Annotation Term="Org.OData.Core.V1.Description" String="The resource at the top of its finding aid." />
      </Annotations>
      <Annotations Target="Isaar.Component/scope">
        <Annotation Term="Org.OData.Core.V1.Description" String="The start of the note on its scope and content." />
      </Annotations>
      <Annotations Target="Isaar.Component/sortName">
        <Annotation Term="Org.OData.Core.V1.Description" String="Orders as a reader expects, whatever the case and accents. It is not for showing." />
      </Annotations>
      <Annotations Target="Isaar.Component/startYear">
        <Annotation Term="Org.OData.Core.V1.Description" String="The first year; null if the start is open or unknown." />
      </Annotations>
      <Annotations Target="Isaar.Component/url">
        <Annotation Term="Org.OData.Core.V1.Description" String="The address of its description on the web." />
      </Annotations>
      <Annotations Target="Isaar.Holding">
        <Annotation Term="Org.OData.Core.V1.Description" String="Material to order, with its holder, its conditions of access, and the parts that cover the period." />
      </Annotations>
      <Annotations Target="Isaar.ReachedAgent">
        <Annotation Term="Org.OData.Core.V1.Description" String="An agent that a function reached, and how. No entity set holds one." />
      </Annotations>
      <Annotations Target="Isaar.ReachedResource">
        <Annotation Term="Org.OData.Core.V1.Description" String="A resource that a function reached, and how. No entity set holds one." />
      </Annotations>
      <Annotations Target="Isaar.Relation">
        <Annotation Term="Org.OData.Core.V1.Description" String="A relation between two agents in one period (5.3), whichever records state it." />
      </Annotations>
      <Annotations Target="Isaar.Relation/category">
        <Annotation Term="Org.OData.Core.V1.Description" String="5.3.2: hierarchical, temporal, family or associative." />
      </Annotations>
      <Annotations Target="Isaar.Relation/contradicted">
        <Annotation Term="Org.OData.Core.V1.Description" String="True if the two records state opposite directions." />
      </Annotations>
      <Annotations Target="Isaar.Relation/date">
        <Annotation Term="Org.OData.Core.V1.Description" String="The period, as it was read." />
      </Annotations>
      <Annotations Target="Isaar.Relation/dates">
        <Annotation Term="Org.OData.Core.V1.Description" String="The dates as the source words them." />
      </Annotations>
      <Annotations Target="Isaar.Relation/directed">
        <Annotation Term="Org.OData.Core.V1.Description" String="False if no record says which end is the source." />
      </Annotations>
      <Annotations Target="Isaar.Relation/endYear">
        <Annotation Term="Org.OData.Core.V1.Description" String="The last year; null if the end is open or unknown." />
      </Annotations>
      <Annotations Target="Isaar.Relation/id">
        <Annotation Term="Org.OData.Core.V1.Description" String="The key, which no edit changes." />
      </Annotations>
      <Annotations Target="Isaar.Relation/iri">
        <Annotation Term="Org.OData.Core.V1.Description" String="The address of the entity as linked data." />
      </Annotations>
      <Annotations Target="Isaar.Relation/kind">
        <Annotation Term="Org.OData.Core.V1.Description" String="A finer kind, where the source gives one." />
      </Annotations>
      <Annotations Target="Isaar.Relation/modified">
        <Annotation Term="Org.OData.Core.V1.Description" String="When the entity last changed in this service." />
      </Annotations>
      <Annotations Target="Isaar.Relation/source">
        <Annotation Term="Org.OData.Core.V1.Description" String="The superior, predecessor, parent or group, if the relation is directed." />
      </Annotations>
      <Annotations Target="Isaar.Relation/startYear">
        <Annotation Term="Org.OData.Core.V1.Description" String="The first year; null if the start is open or unknown." />
      </Annotations>
      <Annotations Target="Isaar.Relation/statements">
        <Annotation Term="Org.OData.Core.V1.Description" String="What each record that states it says of it." />
      </Annotations>
      <Annotations Target="Isaar.Relation/target">
        <Annotation Term="Org.OData.Core.V1.Description" String="The subordinate, successor, child or member, if the relation is directed." />
      </Annotations>
      <Annotations Target="Isaar.Resource">
        <Annotation Term="Org.OData.Core.V1.Description" String="Archival material or another resource, cited by a record or described by a finding aid." />
      </Annotations>
      <Annotations Target="Isaar.Resource/access">
        <Annotation Term="Org.OData.Core.V1.Description" String="The conditions of access. A component inherits them." />
      </Annotations>
      <Annotations Target="Isaar.Resource/dates">
        <Annotation Term="Org.OData.Core.V1.Description" String="The dates as the source words them." />
      </Annotations>
      <Annotations Target="Isaar.Resource/described">
        <Annotation Term="Org.OData.Core.V1.Description" String="False if it is only cited by other records." />
      </Annotations>
      <Annotations Target="Isaar.Resource/digitalCopies">
        <Annotation Term="Org.OData.Core.V1.Description" String="The addresses of digital copies." />
      </Annotations>
      <Annotations Target="Isaar.Resource/endYear">
        <Annotation Term="Org.OData.Core.V1.Description" String="The last year; null if the end is open or unknown." />
      </Annotations>
      <Annotations Target="Isaar.Resource/extent">
        <Annotation Term="Org.OData.Core.V1.Description" String="How much material there is." />
      </Annotations>
      <Annotations Target="Isaar.Resource/holder">
        <Annotation Term="Org.OData.Core.V1.Description" String="Who holds it. A component inherits this." />
      </Annotations>
      <Annotations Target="Isaar.Resource/id">
        <Annotation Term="Org.OData.Core.V1.Description" String="The key, which no edit changes." />
      </Annotations>
      <Annotations Target="Isaar.Resource/institution">
        <Annotation Term="Org.OData.Core.V1.Description" String="The institution that keeps or cites it." />
      </Annotations>
      <Annotations Target="Isaar.Resource/iri">
        <Annotation Term="Org.OData.Core.V1.Description" String="The address of the entity as linked data." />
      </Annotations>
      <Annotations Target="Isaar.Resource/modified">
        <Annotation Term="Org.OData.Core.V1.Description" String="When the entity last changed in this service." />
      </Annotations>
      <Annotations Target="Isaar.Resource/name">
        <Annotation Term="Org.OData.Core.V1.Description" String="The name or title to show." />
      </Annotations>
      <Annotations Target="Isaar.Resource/parts">
        <Annotation Term="Org.OData.Core.V1.Description" String="The components that lie directly in it, in the order of the finding aid." />
      </Annotations>
      <Annotations Target="Isaar.Resource/recordId">
        <Annotation Term="Org.OData.Core.V1.Description" String="The identifier of the record; without a record, the identifier or address that it is cited by." />
      </Annotations>
      <Annotations Target="Isaar.Resource/referenceCode">
        <Annotation Term="Org.OData.Core.V1.Description" String="The code to order it by." />
      </Annotations>
      <Annotations Target="Isaar.Resource/resourceLinks">
        <Annotation Term="Org.OData.Core.V1.Description" String="The links between agents and resources (chapter 6)." />
      </Annotations>
      <Annotations Target="Isaar.Resource/resourceType">
        <Annotation Term="Org.OData.Core.V1.Description" String="6.2: its type, or its level of description." />
      </Annotations>
      <Annotations Target="Isaar.Resource/scope">
        <Annotation Term="Org.OData.Core.V1.Description" String="The start of the note on its scope and content." />
      </Annotations>
      <Annotations Target="Isaar.Resource/sortName">
        <Annotation Term="Org.OData.Core.V1.Description" String="Orders as a reader expects, whatever the case and accents. It is not for showing." />
      </Annotations>
      <Annotations Target="Isaar.Resource/startYear">
        <Annotation Term="Org.OData.Core.V1.Description" String="The first year; null if the start is open or unknown." />
      </Annotations>
      <Annotations Target="Isaar.Resource/url">
        <Annotation Term="Org.OData.Core.V1.Description" String="The address of its description on the web." />
      </Annotations>
      <Annotations Target="Isaar.ResourceLink">
        <Annotation Term="Org.OData.Core.V1.Description" String="The link between an agent and a resource in one period (chapter 6)." />
      </Annotations>
      <Annotations Target="Isaar.ResourceLink/date">
        <Annotation Term="Org.OData.Core.V1.Description" String="The period, as it was read." />
      </Annotations>
      <Annotations Target="Isaar.ResourceLink/dates">
        <Annotation Term="Org.OData.Core.V1.Description" String="The dates as the source words them." />
      </Annotations>
      <Annotations Target="Isaar.ResourceLink/endYear">
        <Annotation Term="Org.OData.Core.V1.Description" String="The last year; null if the end is open or unknown." />
      </Annotations>
      <Annotations Target="Isaar.ResourceLink/id">
        <Annotation Term="Org.OData.Core.V1.Description" String="The key, which no edit changes." />
      </Annotations>
      <Annotations Target="Isaar.ResourceLink/iri">
        <Annotation Term="Org.OData.Core.V1.Description" String="The address of the entity as linked data." />
      </Annotations>
      <Annotations Target="Isaar.ResourceLink/modified">
        <Annotation Term="Org.OData.Core.V1.Description" String="When the entity last changed in this service." />
      </Annotations>
      <Annotations Target="Isaar.ResourceLink/natures">
        <Annotation Term="Org.OData.Core.V1.Description" String="6.3: what the agent is to the resource, such as creator or subject." />
      </Annotations>
      <Annotations Target="Isaar.ResourceLink/startYear">
        <Annotation Term="Org.OData.Core.V1.Description" String="The first year; null if the start is open or unknown." />
      </Annotations>
      <Annotations Target="Isaar.ResourceLink/statements">
        <Annotation Term="Org.OData.Core.V1.Description" String="What each record that states it says of it." />
      </Annotations>
    </Schema>
  </edmx:DataServices>
</edmx:Edmx>
