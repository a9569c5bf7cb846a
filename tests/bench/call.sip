REGISTER sip:example.org SIP/2.0
Via: SIP/2.0/UDP desk7.example.org:5060;branch=z9hG4bK74bf9a1c;rport
Max-Forwards: 70
From: "Front Desk" <sip:desk@example.org>;tag=9fxced76sl
To: <sip:office@example.net>
Call-ID: 3848276298220188511@desk7.example.org
CSeq: 1 REGISTER
Contact: <sip:desk@192.0.2.4:5060;transport=udp>;expires=3600
Authorization: Digest username="desk", realm="example.org", nonce="ea9c8e88df84f1cec4341ae6cbe5a359", uri="sip:example.org", response="dfe56131d1958046689d83306477ecc1", algorithm=MD5
Content-Length: 0

--
INVITE sip:office@example.net SIP/2.0
Via: SIP/2.0/UDP desk7.example.org:5060;branch=z9hG4bK74bf9a1c;rport
Max-Forwards: 70
Route: <sip:proxy.example.org;lr>
From: "Front Desk" <sip:desk@example.org>;tag=9fxced76sl
To: <sip:office@example.net>
Call-ID: 3848276298220188511@desk7.example.org
CSeq: 2 INVITE
Contact: <sip:desk@192.0.2.4>
Allow: INVITE, ACK, CANCEL, OPTIONS, BYE
Supported: replaces, timer
User-Agent: Phone/2.4
Content-Type: application/sdp
Content-Length: 89

v=0
o=- 1 1 IN IP4 192.0.2.4
s=-
c=IN IP4 192.0.2.4
t=0 0
m=audio 49172 RTP/AVP 0
--
SIP/2.0 180 Ringing
Via: SIP/2.0/UDP desk7.example.org:5060;branch=z9hG4bK74bf9a1c;rport
Record-Route: <sip:proxy.example.org;lr>
From: "Front Desk" <sip:desk@example.org>;tag=9fxced76sl
To: <sip:office@example.net>;tag=8321234356
Call-ID: 3848276298220188511@desk7.example.org
CSeq: 2 INVITE
Contact: <sip:office@192.0.2.201>
Content-Length: 0

--
BYE sip:office@192.0.2.201 SIP/2.0
Via: SIP/2.0/UDP desk7.example.org:5060;branch=z9hG4bK74bf9a1c;rport
Max-Forwards: 70
From: "Front Desk" <sip:desk@example.org>;tag=9fxced76sl
To: <sip:office@example.net>;tag=8321234356
Call-ID: 3848276298220188511@desk7.example.org
CSeq: 3 BYE
Content-Length: 0

--
SIP/2.0 200 OK
Via: SIP/2.0/UDP desk7.example.org:5060;branch=z9hG4bK74bf9a1c;rport
From: "Front Desk" <sip:desk@example.org>;tag=9fxced76sl
To: <sip:office@example.net>;tag=8321234356
Call-ID: 3848276298220188511@desk7.example.org
CSeq: 3 BYE
Content-Length: 0

--
