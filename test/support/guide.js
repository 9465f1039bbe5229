// A small invented guide in NIST's format, to which tests add their rules.
import {readGuide} from '@rehl7/profile-xml'
import {severityOf, validate} from 'rehl7'

const element =
  (tag) =>
  (name, type, more = '') =>
    `<${tag} Name="${name}" Datatype="${type}" ${/Usage=/.test(more) ? '' : 'Usage="O"'} ${more}/>`
const field = element('Field')
const component = element('Component')
const many = (count) => Array.from({length: count}, () => field('Other', 'varies', 'Min="0" Max="*"')).join('')

export const profileXml = `<?xml version="1.0"?>
<ConformanceProfile ID="p" HL7Version="2.5.1">
<MetaData Name="Elm"/>
<Messages>
<Message ID="result" Type="ORU" Event="R01" StructID="ORU_R01" Identifier="ELM-1">
<Segment Ref="MSH" Usage="R" Min="1" Max="1"/>
<Segment Ref="PID_ELM" Usage="R" Min="1" Max="1"/>
<Segment Ref="NTE" Usage="X" Min="0" Max="0"/>
<Group ID="order" Name="ORU_R01.ORDER" Usage="R" Min="1" Max="2">
<Segment Ref="OBR" Usage="R" Min="1" Max="1"/>
<Segment Ref="OBX" Usage="C" Min="0" Max="*"/>
<Segment Ref="NTE" Usage="RE" Min="0" Max="1"/>
</Group>
</Message>
</Messages>
<Segments>
<Segment ID="MSH" Name="MSH">${many(21)}</Segment>
<Segment ID="NTE" Name="NTE">${many(3)}</Segment>
<Segment ID="OBR" Name="OBR">${field('Set', 'SI')}${field('Start', 'DTM')}${field('End', 'DTM')}${field('Test', 'CE')}</Segment>
<Segment ID="OBR_LONG" Name="OBR">${field('Set', 'SI')}${field('Start', 'DTM', 'Usage="R"')}</Segment>
<Segment ID="PID_ELM" Name="PID">
${field('Set', 'SI', 'Usage="R" Min="1" ConstantValue="1"')}
${field('Old', 'ST', 'Usage="X" Max="0"')}
${field('Ids', 'CE', 'Usage="RE" Min="2" Max="3"')}
${field('Code', 'ST', 'MinLength="2" MaxLength="4"')}
${field('Short', 'ST', 'ConfLength="3="')}
${field('Colour', 'CE', 'Binding="colours" BindingStrength="R" BindingLocation="1:4"')}
${field('Hint', 'ST', 'Binding="colours" BindingStrength="S"')}
${field('System', 'ST', 'Binding="HL70396_ELM" BindingStrength="R"')}
${field('Maybe', 'ST', 'Usage="C"')}${field('Old', 'ST', 'Usage="B"')}${field('Gone', 'ST', 'Usage="W"')}${field('Unsaid', 'ST', 'Usage="-"')}
</Segment>
<Segment ID="OBX" Name="OBX">
<DynamicMapping><Mapping Position="5" Reference="2" SecondReference="3.1">
<Case Value="NM" Datatype="NM"/><Case Value="CE" Datatype="CE"/><Case Value="NM" SecondValue="COUNT" Datatype="SI"/>
</Mapping></DynamicMapping>
${field('Set', 'SI')}${field('Type', 'ST')}${field('Code', 'CE')}${field('Sub', 'ST')}${field('Value', 'varies', 'Max="*"')}
</Segment>
</Segments>
<Datatypes>
${['ST', 'SI', 'NM', 'DTM', 'varies'].map((name) => `<Datatype ID="${name}" Name="${name}"/>`).join('')}
<Datatype ID="CE" Name="CE">${['Id', 'Text', 'System', 'Id 2', 'Text 2', 'System 2'].map((name) => component(name, 'ST')).join('')}</Datatype>
<Datatype ID="CE_TEXT" Name="CE">${component('Id', 'ST')}${component('Text', 'ST', 'Usage="R"')}</Datatype>
</Datatypes>
</ConformanceProfile>`

export const valueSetsXml = `<ValueSetLibrary><ValueSetDefinitions>
<ValueSetDefinition BindingIdentifier="colours">
<ValueElement Value="R" CodeSystem="L"/><ValueElement Value="G" CodeSystem="L" Usage="P"/><ValueElement Value="X" CodeSystem="L" Usage="E"/>
<ValueElement Value="#hex" CodePattern="#\\p{XDigit}{3}" CodeSystem="L"/>
</ValueSetDefinition>
<ValueSetDefinition BindingIdentifier="HL70396_ELM"><ValueElement Value="LN"/></ValueSetDefinition>
</ValueSetDefinitions></ValueSetLibrary>`

export function guideWith(...others) {
  return readGuide([profileXml, valueSetsXml, ...others].map((content, index) => ({name: `file${index}.xml`, content})))
}

export const rulesXml = (section, context, selector, body) =>
  `<ConformanceContext><${section}><${context}><${selector}>${body}</${selector.split(' ')[0]}></${context}></${section}></ConformanceContext>`

export const statementXml = (assertion, more = '') =>
  `<Constraint ID="ELM-7" ${more}><Description>As agreed.</Description><Assertion>${assertion}</Assertion></Constraint>`

export const messageOf = (body) =>
  `MSH|^~\\&|||||202403051015+0100||ORU^R01|1|P|2.5.1\r${body.replaceAll(' / ', '\r')}\r`

/** The findings for a message whose segments are separated by ` / `. */
export function check(profile, body, options) {
  const rules = {'set-id': 'off', 'trailing-delimiters': 'off', ...options?.rules}
  return validate(messageOf(body), {profile, ...options, rules}).map(
    (finding) => `${finding.ruleId} ${finding.hl7Path} ${severityOf(finding)}`
  )
}
