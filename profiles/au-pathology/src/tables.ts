import type {ProfileSpec} from '@rehl7/profile-define'

const codes = (text: string): string[] => text.split(/\s+/)

/** The tables that the guide prints with other codes than version 2.4 has. */
export const tables: NonNullable<ProfileSpec['tables']> = {
  HL70074: {
    name: 'Diagnostic service section',
    codes: codes(`AU BG BLB CG CUS CTH CT CH CP EC EN HM ICU IMM LAB MB MCB MYC NMR NMS NRS OUS OT OTH OSL PHR PT PHY
    PF RAD RUS RC RT RX SR SP TX VUS VR XRC`)
  },
  HL70125: {
    name: 'Value type',
    codes: codes(`AD CE CNE CWE CF CK CN CP CX DR DT ED EI FT MO NM PN RP SN ST TM TN TS TX XAD XCN XON XPN XTN`)
  },
  HL70200: {name: 'Name type', codes: codes(`A B C D I L M N P R S T U`)},
  HL70203: {
    name: 'Identifier type',
    codes: [
      ...codes(`ACSN AM AMA AN ANON ANC AND ANT APRN ASID BA BC BCT BR BRN BSNR CC CONM CZ CY DDS DEA DI DFN DL DN
    DO DP DPM DR DS DVW DVG DVO DV EI EN ESN FI GI GL GN HC JHN IND LACSN LANR LI LN LR MA MB MC MCD MCN
    MCR MCT MD MI MR MRT MS NBSNR NCT NE NH NI NII NIIP NOI NP NPI NPIO OD PA PC PCN PE PEN PI PN PNT
    PPIN PPN PRC PRES PRN PT QA RI RPH RN RR RRI RRP SID SL SN SP SR SS TAX TN TPR U UPIN USID VDI VN VP
    VS WC WCN WP XX`),
      {value: 'NNxxx', display: 'National person identifier, with a country code', pattern: 'NN[A-Z]{3}'}
    ]
  },
  HL70301: {
    name: 'Universal id type',
    codes: codes(`AUSHICPR AUSHIC AUSDVA AUSNATA AUSLSPN DNS GUID HCD HL7 ISO L M N Random URI UUID x400 x500`)
  }
}
