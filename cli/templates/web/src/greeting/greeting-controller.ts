import { GetMapping, RequestParam, RestController } from '@vernal/starter-web';

@RestController()
export class GreetingController {
  @GetMapping('/')
  greet(@RequestParam() name = 'world'): { message: string } {
    return { message: `Hello, ${name}` };
  }
}
